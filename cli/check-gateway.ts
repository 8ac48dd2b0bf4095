import { API_PREFIX } from '../functions/wiring/definition.ts';
import { type Check, fail, pass, reasonOf } from '../lib/use-cases/doctor/check.ts';

const ADVICE = "Deploy again. If it goes on, read integrationErrorMessage in the API's access log.";

/** These are asked from outside, since a request that the gateway cannot hand over never reaches a function. */
export function checkGateway(base: string): Promise<Check[]> {
  async function probe(name: string, what: string, path: string, init: RequestInit, isRight: IsRight): Promise<Check> {
    try {
      const response = await fetch(base + API_PREFIX + path, { ...init, signal: AbortSignal.timeout(30_000) });
      return isRight(response, await response.text())
        ? pass(name, `${what} is answered by Dues.`)
        : fail(name, `${what} got ${response.status}, and not Dues's answer.`, ADVICE);
    } catch (error) {
      return fail(name, `${what} got no answer: ${reasonOf(error)}`, ADVICE);
    }
  }

  const headers = { origin: new URL(base).origin, 'access-control-request-method': 'POST' };
  return Promise.all([
    probe(
      'preflight',
      "A browser's preflight",
      '/members',
      { method: 'OPTIONS', headers },
      ({ status, headers }) => status === 204 && headers.has('access-control-allow-methods'),
    ),
    probe(
      'unknown-path',
      'An unknown path',
      '/no-such-route',
      {},
      ({ status }, body) => status === 404 && body.includes('NO_SUCH_ROUTE'),
    ),
  ]);
}

type IsRight = (response: Response, body: string) => boolean;

import { ApiError, type ErrorBody } from './error.ts';

/** A value, or a function that is asked for it before each try. */
type Given = string | null | undefined | (() => string | null | undefined | Promise<string | null | undefined>);

export interface SendOptions {
  /** An API key, or a person's ID token. */
  token?: Given;
  /** Needed when the token names no tenant. An API key does. */
  tenantId?: Given;
  /** How many more times a call is sent when Dues asks for that. Default 3. */
  retries?: number;
  /** A call that Dues asks to wait for longer fails at once. Default 60. */
  longestWaitSeconds?: number;
  /** Told of each call that fails, before it throws. */
  onError?(error: ApiError): void;
  fetch?(request: Request): Promise<Response>;
}

const KEY = 'idempotency-key';

/** It changes nothing, so Dues need not keep its answer. */
function isDryRun({ url, headers }: Request, body: ArrayBuffer | null): boolean {
  if (new URL(url).searchParams.get('dryRun') === 'true') return true;
  try {
    return (
      headers.get('content-type') === 'application/json' &&
      JSON.parse(new TextDecoder().decode(body ?? undefined)).dryRun === true
    );
  } catch {
    return false;
  }
}

const noAnswer = (statusCode: number): ErrorBody => ({ statusCode, code: 'NO_ANSWER', message: 'No answer came.' });

async function refusalIn(response: Response): Promise<ErrorBody> {
  const body = (await response.json().catch(() => null)) as ErrorBody | null;
  const isFromDues = typeof body?.code === 'string' && typeof body.message === 'string';
  return isFromDues ? { ...body, statusCode: response.status } : noAnswer(response.status);
}

/** Null when sending again would not help. The gateway's own 429 names no wait. */
function secondsToWait({ status, headers }: Response, { code }: ErrorBody, tries: number): number | null {
  if (status !== 429 && status !== 503 && code !== 'REQUEST_IN_PROGRESS') return null;
  const asked = headers.get('retry-after') ?? '';
  return /^\d+$/.test(asked) ? Number(asked) : 2 ** tries * (0.25 + Math.random() / 4);
}

const pause = (seconds: number, signal: AbortSignal) =>
  new Promise<void>((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : seconds * 1000);
    signal.addEventListener('abort', end);
  });

/** A `fetch` that signs in, and throws unless Dues answers with success. Every try of a POST has the same key, so it runs once. */
export function createSend(options: SendOptions): (request: Request) => Promise<Response> {
  const { token, tenantId, retries = 3, longestWaitSeconds = 60, onError, fetch: send = fetch } = options;
  const current = async (given: Given) => (typeof given === 'function' ? given() : given);

  return async (request) => {
    const headers = new Headers(request.headers);
    const bytes = await request.arrayBuffer();
    const body = request.method === 'GET' || request.method === 'HEAD' ? null : bytes;
    if (request.method === 'POST' && !headers.has(KEY) && !isDryRun(request, body))
      headers.set(KEY, crypto.randomUUID());

    function fail(refusal: ErrorBody, cause?: unknown): never {
      const error = new ApiError(refusal, { cause, idempotencyKey: headers.get(KEY) });
      onError?.(error);
      throw error;
    }

    for (let tries = 0; ; tries++) {
      const [bearer, tenant] = await Promise.all([current(token), current(tenantId)]);
      if (bearer) headers.set('authorization', `Bearer ${bearer}`);
      if (tenant && !request.headers.has('x-tenant-id')) headers.set('x-tenant-id', tenant);
      const response = await send(new Request(request, { headers, body })).catch((cause) => fail(noAnswer(0), cause));
      if (response.ok) {
        // Dues sends no pages, so this is a proxy's or another site's.
        if (response.headers.get('content-type')?.startsWith('text/html')) fail(noAnswer(response.status));
        // An answer that breaks off is lost too, and only here is its key known.
        await response
          .clone()
          .arrayBuffer()
          .catch((cause) => fail(noAnswer(response.status), cause));
        return response;
      }
      const refusal = await refusalIn(response);
      const wait = secondsToWait(response, refusal, tries);
      if (wait === null || wait > longestWaitSeconds || tries >= retries) fail(refusal);
      await pause(wait, request.signal);
    }
  };
}

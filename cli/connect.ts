import { ApiError } from '../client/error.ts';
import { createSend, type SendOptions } from '../client/send.ts';
import { API_PREFIX } from '../functions/wiring/definition.ts';
import { Failure, plain } from './terminal.ts';

export const connectionFlags = {
  url: { type: 'string' },
  token: { type: 'string' },
  tenant: { type: 'string' },
  email: { type: 'string' },
} as const;

type Flags = Partial<Record<keyof typeof connectionFlags, string>>;

/** The API did not answer, or answered that it may do so later. */
export class Unavailable extends Failure {}

export type Api = <Body>(path: string, init?: { method: 'POST'; body?: Uint8Array<ArrayBuffer> }) => Promise<Body>;

function failureFrom({ origin, pathname }: URL, { status, code, message, errors, cause }: ApiError): Failure {
  if (status === 0) {
    const { message: said, cause: beneath } = cause as Error & { cause?: NodeJS.ErrnoException };
    return new Unavailable(
      `Dues did not answer at ${origin} (${beneath?.code ?? beneath?.message ?? said}). Start it with "dues start", or pass --url.`,
    );
  }
  const Kind = status >= 500 || status === 429 ? Unavailable : Failure;
  if (code === 'NO_ANSWER')
    return new Kind(`${origin}${pathname} answered ${status}, but not as Dues does. Check --url.`);
  const details = errors.filter((error) => !message.includes(error.message));
  const lines = [
    `Dues answered ${status}: ${message}`,
    ...details.map((error) => `  ${error.field}: ${error.message}`),
  ];
  return new Kind(lines.map(plain).join('\n'));
}

async function send<Body>(url: string, init: RequestInit, caller: SendOptions = {}): Promise<Body> {
  try {
    const request = new Request(url, { ...init, signal: AbortSignal.timeout(120_000) });
    const response = await createSend({ ...caller, longestWaitSeconds: 10 })(request);
    const body = await response.json().catch(() => null);
    if (body) return body as Body;
    throw new ApiError({ statusCode: response.status, code: 'NO_ANSWER', message: '' });
  } catch (error) {
    throw error instanceof ApiError ? failureFrom(new URL(url), error) : error;
  }
}

/** Takes the app's address or the API's, which ends in /api/v1. */
export function readBase(flags: Flags) {
  const text = flags.url ?? (process.env.DUES_URL || 'http://127.0.0.1:3000');
  const url = URL.parse(text);
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new Failure(`--url or DUES_URL must start with https:// or http://, and "${text}" does not.`);
  const base = url.origin + url.pathname.replace(/(\/api\/v1)?\/*$/, '');
  return { base, isLocal: ['127.0.0.1', 'localhost'].includes(url.hostname) };
}

/** A flag outranks its variable. `localEmail` is who to be on a local runtime when nothing says otherwise. */
export async function connect(flags: Flags, localEmail?: string): Promise<Api> {
  const { DUES_TOKEN, DUES_TENANT } = process.env;
  const { base, isLocal } = readBase(flags);

  async function signIn(email: string | undefined): Promise<string> {
    if (!isLocal) throw new Failure('Pass --token or set DUES_TOKEN. Only a local runtime signs anyone in by --email.');
    if (!email) throw new Failure('Pass --token or set DUES_TOKEN. On a local runtime, --email does instead.');
    const init = { method: 'POST', body: JSON.stringify({ email }) };
    return (await send<{ token: string }>(`${base}/_local/token`, init)).token;
  }

  const given = flags.token ?? (flags.email ? undefined : DUES_TOKEN);
  const token = given?.trim() || (await signIn(flags.email ?? localEmail));
  const tenant = flags.tenant ?? DUES_TENANT;
  // Otherwise fetch would refuse the header, and quote the token as it did so.
  for (const [name, value] of Object.entries({ token, tenant }))
    if (/[^!-~]/.test(value ?? '')) throw new Failure(`The ${name} has a space or an unusual character in it.`);

  return (path, init) => {
    const headers = { ...(init?.body && { 'content-type': 'application/octet-stream' }) };
    return send(base + API_PREFIX + path, { ...init, headers }, { token, tenantId: tenant });
  };
}

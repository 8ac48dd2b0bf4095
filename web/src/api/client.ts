import createClient, { type Client } from 'openapi-fetch';
import { ApiError } from './error.ts';
import type { paths } from './schema.d.ts';

interface Connection {
  apiUrl: string;
  token(): Promise<string | null>;
  tenantId(): string | null;
  onSignedOut(): void;
}

const noAnswer = (statusCode: number) => new ApiError({ statusCode, code: 'NO_ANSWER', message: 'No answer came.' });

/** Every call that is not answered with success throws an `ApiError`. */
export let api: Client<paths>;

export function connect({ apiUrl, token, tenantId, onSignedOut }: Connection): void {
  api = createClient<paths>({ baseUrl: apiUrl });
  api.use({
    async onRequest({ request }) {
      const tenant = tenantId();
      const bearer = await token();
      if (bearer) request.headers.set('authorization', `Bearer ${bearer}`);
      if (tenant) request.headers.set('x-tenant-id', tenant);
    },
    async onResponse({ response }) {
      if (response.ok) return;
      if (response.status === 401) onSignedOut();
      const body = await response.json().catch(() => null);
      throw body?.code ? new ApiError(body) : noAnswer(response.status);
    },
    onError: () => noAnswer(0),
  });
}

/** The body of an answer: `await call(api.GET('/me'))`. */
export const call = async <Body>(request: Promise<{ data?: Body }>) => (await request).data as Body;

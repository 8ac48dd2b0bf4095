import { type Client, type ClientOptions, createClient } from '../../../client/index.ts';

interface Connection extends Pick<ClientOptions, 'token' | 'tenantId'> {
  apiUrl: string;
  onSignedOut(): void;
}

/** Every call that is not answered with success throws an `ApiError`. */
export let api: Client;

export function connect({ apiUrl, onSignedOut, ...caller }: Connection): void {
  api = createClient({
    url: apiUrl,
    ...caller,
    // Someone is watching, and would rather be told than wait.
    longestWaitSeconds: 1,
    onError: ({ status }) => status === 401 && onSignedOut(),
  });
}

/** The body of an answer: `await call(api.GET('/me'))`. */
export const call = async <Body>(request: Promise<{ data?: Body }>) => (await request).data as Body;

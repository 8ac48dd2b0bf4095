// biome-ignore lint/suspicious/noExplicitAny: answers are JSON whose shape each caller knows
export type Json = any;

interface Reply {
  status: number;
  headers: Headers;
  body: Json;
}

export type Send = (method: string, path: string, body?: unknown, headers?: Record<string, string>) => Promise<Reply>;

function sender(base: string, common: Record<string, string>): Send {
  return async (method, path, body, headers) => {
    const raw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(base + path, {
      method,
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...common, ...headers },
      body: raw || body === undefined ? (body as string | undefined) : JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? await response.json() : Buffer.from(await response.arrayBuffer()),
    };
  };
}

/** `send` answers with whatever came. The others answer with the body, and throw on an error. */
function httpClient(send: Send) {
  const succeeding =
    (method: string) =>
    async (path: string, body?: unknown): Promise<Json> => {
      const reply = await send(method, path, body);
      if (reply.status >= 400)
        throw new Error(`${method} ${path} answered ${reply.status}: ${JSON.stringify(reply.body)}`);
      return reply.body;
    };
  return {
    send,
    get: succeeding('GET'),
    post: succeeding('POST'),
    put: succeeding('PUT'),
    patch: succeeding('PATCH'),
    delete: succeeding('DELETE'),
  };
}

export type HttpClient = ReturnType<typeof httpClient>;

/** Drives a local runtime from outside, as a user would. `wrap` lets a test look at every API call. */
export function localClient(url: string, wrap: (send: Send) => Send = (send) => send) {
  const local = httpClient(sender(`${url}/_local`, {}));
  const withHeaders = (headers: Record<string, string>) => httpClient(wrap(sender(`${url}/api/v1`, headers)));
  return {
    local,
    withHeaders,
    async signIn(email: string, tenantId?: string, { emailVerified = true } = {}): Promise<HttpClient> {
      const { token } = await local.post('/token', { email, tenantId, emailVerified });
      return withHeaders({ authorization: `Bearer ${token}` });
    },
    /** Enters a test card on one of Stripe's hosted pages. */
    enterCard: (pageUrl: string, card = '4242424242424242') =>
      fetch(pageUrl, { method: 'POST', body: new URLSearchParams({ card }), redirect: 'manual' }),
  };
}

export type LocalClient = ReturnType<typeof localClient>;

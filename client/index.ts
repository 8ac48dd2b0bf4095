import createFetchClient, {
  type ClientPathsWithMethod,
  type Client as FetchClient,
  type FetchResponse,
  type HeadersOptions,
  type MaybeOptionalInit,
  mergeHeaders,
} from 'openapi-fetch';
import type { components, paths } from './schema.d.ts';
import { createSend, type SendOptions } from './send.ts';

export { ApiError, type FieldError } from './error.ts';
export type { paths };

/** Every named shape of the OpenAPI document, as in `Schemas['Member']`. */
export type Schemas = components['schemas'];
/** The body of a delivery. Its `type` narrows its `data`. */
export type WebhookEvent = Schemas['WebhookEvent'];

export interface ClientOptions extends SendOptions {
  /** The app's address, or the API's, which ends in /api/v1. */
  url: string;
}

type Verb = 'get' | 'post' | 'put' | 'patch' | 'delete';
type PathFor<Method extends Verb> = ClientPathsWithMethod<FetchClient<paths>, Method>;
type Rest<Init> = undefined extends Init ? [init?: Init] : [init: Init];

/** A failure throws, so an answer always has its `data`. */
type Answer<Method extends Verb, Path extends keyof paths, Init> = Extract<
  FetchResponse<NonNullable<paths[Path][Method]>, Init, `${string}/${string}`>,
  { data: unknown }
>;

type Call<Method extends Verb> = <Path extends PathFor<Method>, Init extends MaybeOptionalInit<paths[Path], Method>>(
  path: Path,
  ...init: Rest<Init>
) => Promise<Answer<Method, Path, Init>>;

interface Page<Item> {
  data: Item[];
  pagination: { nextCursor: string | null };
}
type ItemOf<Path extends keyof paths> = Answer<'get', Path, undefined>['data'] extends Page<infer Item> ? Item : never;
type ListPath = { [Path in PathFor<'get'>]: [ItemOf<Path>] extends [never] ? never : Path }[PathFor<'get'>];

export type Client = { [Method in Verb as Uppercase<Method>]: Call<Method> } & {
  /** Every item of a list. Each page is fetched when it is reached. */
  list<Path extends ListPath>(
    path: Path,
    ...init: Rest<MaybeOptionalInit<paths[Path], 'get'>>
  ): AsyncGenerator<ItemOf<Path>>;
};

interface ListInit {
  params?: { query?: object };
}

const isFile = (body: unknown) =>
  typeof body === 'string' || body instanceof Blob || body instanceof ArrayBuffer || ArrayBuffer.isView(body);

/** A file goes as it is. Under any type but this one, the gateway may take its bytes for text. */
const takingFiles =
  (call: (path: never, init: never) => unknown) =>
  (path: never, init: { body?: unknown; headers?: HeadersOptions } = {}) => {
    if (!isFile(init.body)) return call(path, init as never);
    const headers = mergeHeaders({ 'content-type': 'application/octet-stream' }, init.headers);
    return call(path, { bodySerializer: (file: unknown) => file, ...init, headers } as never);
  };

export function createClient({ url, ...options }: ClientOptions): Client {
  const baseUrl = `${url.replace(/(\/api\/v1)?\/*$/, '')}/api/v1`;
  const { GET, POST, PUT, PATCH, DELETE } = createFetchClient<paths>({ baseUrl, fetch: createSend(options) });
  const getPage = GET as (path: string, init: ListInit) => Promise<{ data: Page<unknown> }>;

  async function* list(path: string, init: ListInit = {}) {
    let query: object | null = { limit: 100, ...init.params?.query };
    while (query) {
      const { data, pagination }: Page<unknown> = (await getPage(path, { ...init, params: { ...init.params, query } }))
        .data;
      yield* data;
      query = pagination.nextCursor ? { ...query, cursor: pagination.nextCursor } : null;
    }
  }
  return { GET, POST: takingFiles(POST), PUT: takingFiles(PUT), PATCH, DELETE, list } as Client;
}

import type * as z from 'zod';
import { enterTenant, identifyPerson, operatorActor } from '../../lib/access/caller.ts';
import { type Audience, checkReach, type PermittedContext, permit } from '../../lib/access/permit.ts';
import type { Actor } from '../../lib/events/event.ts';
import { type Answer, CustomAnswer, jsonAnswer } from '../../lib/platform/http/answers.ts';
import { type HttpEvent, jsonBody, parseInput } from '../../lib/platform/http/input.ts';
import type { Services } from '../../lib/platform/services.ts';
import type { Locator } from '../../lib/platform/table/collection.ts';
import { type Identity, unauthenticated } from '../../lib/platform/tokens.ts';

/** What a route says about itself. The OpenAPI document is made from this. */
interface Description<Params, Query, Body, Response> {
  /** The OpenAPI operation id. */
  name: string;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  summary: string;
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  /** Without it the body is not read, and the route may take it raw from the event. */
  body?: z.ZodType<Body>;
  /** A body for the OpenAPI document, where one made from the schema would be refused or say too little. */
  example?: object;
  response: z.ZodType<Response>;
  status?: 200 | 201 | 202 | 204;
  /** A second status of success. The 200 of a route that takes `dryRun` need not be named. */
  otherStatus?: 200 | 201 | 202;
  /** The media types of a body that is a file, which the route takes raw from the event. */
  upload?: string[];
  /** The media type of an answer that is a file. `response` is then not used. */
  download?: string;
  /** The answer is kept for repeats only in encrypted form. */
  answersWithSecret?: true;
}

export interface Input<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
  event: HttpEvent;
}

interface Spec<Context, Params, Query, Body, Response> extends Description<Params, Query, Body, Response> {
  handle(context: Context, input: Input<Params, Query, Body>): Promise<NoInfer<Response> | CustomAnswer>;
}

export interface Route extends Description<unknown, unknown, unknown, unknown> {
  access: Audience[] | 'OPERATOR' | 'SIGNED_IN' | 'ANYONE';
  serve(services: Services, event: HttpEvent): Promise<Answer>;
}

function bearerToken({ headers }: HttpEvent): string {
  const [, token] = /^Bearer +(\S+) *$/i.exec(headers.authorization ?? '') ?? [];
  if (!token) throw unauthenticated('Send a token in the Authorization header, as "Bearer <token>".');
  return token;
}

const identify = (services: Services, event: HttpEvent): Promise<Identity> =>
  identifyPerson(services, bearerToken(event));

const ID_FIELDS = ['id', 'memberId', 'membershipPlanId', 'subscriptionId', 'planIds'];

function idsIn(fields: unknown): string[] {
  const values = ID_FIELDS.flatMap((name) => (fields as Record<string, unknown> | null | undefined)?.[name]);
  return values.filter((value) => typeof value === 'string').map((value) => value.trim());
}

/** Every request goes the same way: who is calling, may they, is the input right, then the use case. */
function define<Context, Params, Query, Body, Response>(
  { handle, ...description }: Spec<Context, Params, Query, Body, Response>,
  access: Route['access'],
  enter: (services: Services, event: HttpEvent) => Promise<Context>,
  reach: (context: Context, ids: string[]) => void = () => {},
): Route {
  const read = <T>(schema: z.ZodType<T> | undefined, raw: unknown) =>
    schema ? parseInput(schema, raw) : (undefined as T);
  return {
    ...description,
    access,
    async serve(services, event) {
      const context = await enter(services, event);
      const { pathParameters = {}, queryStringParameters = {} } = event;
      reach(context, [...idsIn(pathParameters), ...idsIn(queryStringParameters)]);
      const json = description.body && jsonBody(event);
      reach(context, idsIn(json));
      const params = read(description.params, pathParameters);
      const query = read(description.query, queryStringParameters);
      const result = await handle(context, { params, query, body: read(description.body, json), event });
      return result instanceof CustomAnswer ? result.answer : jsonAnswer(description.status ?? 200, result);
    },
  };
}

interface Permissions {
  /** `MEMBER` lets a member in for what is their own: an id that belongs to another member is refused. */
  roles: Audience[];
  /** Items to fetch in the same round trip as the caller's role. */
  readAhead?(params: Record<string, string | undefined>): Locator[];
}

/** A route inside one tenant. */
export function route<Params, Query, Body, Response>(
  spec: Spec<PermittedContext, Params, Query, Body, Response> & Permissions,
): Route {
  const enter = async (services: Services, event: HttpEvent) => {
    const alsoRead = spec.readAhead?.(event.pathParameters ?? {}) ?? [];
    return permit(await enterTenant(services, bearerToken(event), event.headers['x-tenant-id'], alsoRead), spec.roles);
  };
  return define(spec, spec.roles, enter, checkReach);
}

export function operatorRoute<Params, Query, Body, Response>(
  spec: Spec<{ services: Services; actor: Actor }, Params, Query, Body, Response>,
): Route {
  return define(spec, 'OPERATOR', async (services, event) => ({
    services,
    actor: operatorActor(services, await identify(services, event)),
  }));
}

/** A route for anyone signed in, outside every tenant. */
export function signedInRoute<Params, Query, Body, Response>(
  spec: Spec<{ services: Services; identity: Identity }, Params, Query, Body, Response> & { method: 'GET' },
): Route {
  return define(spec, 'SIGNED_IN', async (services, event) => ({
    services,
    identity: await identify(services, event),
  }));
}

/** A route that takes no token. */
export function openRoute<Params, Query, Body, Response>(
  spec: Spec<{ services: Services }, Params, Query, Body, Response>,
): Route {
  return define(spec, 'ANYONE', async (services) => ({ services }));
}

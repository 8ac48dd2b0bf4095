import type * as z from 'zod';
import type { Actor } from '../../lib/model/actor.ts';
import { type Answer, CustomAnswer, jsonAnswer } from '../../lib/platform/http/answers.ts';
import { checkAnswerSize, checkSize, LARGEST_BODY, LARGEST_UPLOAD } from '../../lib/platform/http/body-limits.ts';
import { type HttpEvent, jsonBody, parseInput } from '../../lib/platform/http/input.ts';
import { sha256, type TenantId } from '../../lib/platform/ids.ts';
import type { Services } from '../../lib/platform/services.ts';
import type { Identity } from '../../lib/platform/tokens.ts';
import { locateMemberOf } from '../../lib/store/account-items.ts';
import { MEMBER_ALLOWANCE, STAFF_ALLOWANCE } from '../../lib/store/rate-counter.ts';
import { enterTenant, identifyPerson, operatorActor } from '../../lib/use-cases/access/caller.ts';
import { checkDeskLimits } from '../../lib/use-cases/access/desk-limits.ts';
import { checkDependantLimits, type ForDependants } from '../../lib/use-cases/access/family-limits.ts';
import { type Audience, checkReach, type PermittedContext, permit } from '../../lib/use-cases/access/permit.ts';
import { answerOnce } from '../../lib/use-cases/idempotency/answer-once.ts';
import { fingerprintOf, idempotencyKey } from '../../lib/use-cases/idempotency/fingerprint.ts';
import { type Counted, withinRate } from '../../lib/use-cases/rates/within-rate.ts';
import type { Visit } from './cors.ts';
import { bearerToken, idsIn, isDryRun } from './request.ts';
import type { Description } from './route-description.ts';

export interface Input<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
  event: HttpEvent;
}

export interface Spec<Context, Params, Query, Body, Response> extends Description<Params, Query, Body, Response> {
  handle(context: Context, input: Input<Params, Query, Body>): Promise<NoInfer<Response> | CustomAnswer>;
}

export interface Route extends Description<unknown, unknown, unknown, unknown> {
  access: Audience[] | 'OPERATOR' | 'SIGNED_IN' | 'LINK' | 'ANYONE';
  serve(services: Services, event: HttpEvent, visit: Visit): Promise<Answer>;
}

const identify = (services: Services, event: HttpEvent): Promise<Identity> =>
  identifyPerson(services, bearerToken(event));

/** How one kind of route lets callers in. */
interface Gate<Context> {
  access: Route['access'];
  enter(services: Services, event: HttpEvent, visit: Visit): Promise<Context>;
  reach?(context: Context, ids: string[]): Promise<void>;
  /** Refuses a body that has fields which are not for this caller. */
  limit?(context: Context, body: unknown): Promise<void>;
  /** Whose an Idempotency-Key is. Without this the header is ignored. */
  keyOwner?(context: Context): { tenantId: TenantId; caller: string | null };
  countedAs?(context: Context): Counted | undefined;
}

/** Every request is checked in one order: its size, the caller, their role, the input, a repeat, the rate. */
export function define<Context, Params, Query, Body, Response>(
  { handle, ...description }: Spec<Context, Params, Query, Body, Response>,
  { access, enter, reach, limit, keyOwner, countedAs }: Gate<Context>,
): Route {
  const read = <T>(schema: z.ZodType<T> | undefined, raw: unknown) =>
    schema ? parseInput(schema, raw) : (undefined as T);
  return {
    ...description,
    access,
    async serve(services, event, visit) {
      checkSize(event, description.largestBody ?? (description.upload ? LARGEST_UPLOAD : LARGEST_BODY));
      const context = await enter(services, event, visit);
      const { pathParameters = {}, queryStringParameters = {} } = event;
      await reach?.(context, [...idsIn(pathParameters), ...idsIn(queryStringParameters)]);
      const json = description.body && jsonBody(event);
      await reach?.(context, idsIn(json));
      await limit?.(context, json);
      const params = read(description.params, pathParameters);
      const query = read(description.query, queryStringParameters);
      const body = read(description.body, json);
      const work = async (context: Context) => {
        const run = () => handle(context, { params, query, body, event });
        const counted = !isDryRun(body) && !isDryRun(query) && countedAs?.(context);
        const result = await (counted ? withinRate(services, counted, run) : run());
        const answer = result instanceof CustomAnswer ? result.answer : jsonAnswer(description.status ?? 200, result);
        if (description.method === 'GET') checkAnswerSize(answer);
        return answer;
      };

      const key = description.method === 'POST' && keyOwner && idempotencyKey(event);
      if (!key) return work(context);
      const { tenantId, caller } = keyOwner(context);
      const keyed = {
        tenantId,
        id: sha256(JSON.stringify([caller, key])),
        fingerprint: fingerprintOf(event, json),
        secret: description.answersWithSecret ? bearerToken(event) : null,
      };
      return answerOnce(services, keyed, (store) => work({ ...context, store }));
    },
  };
}

interface Permissions {
  /** `MEMBER` lets a member in for what is their own or their dependants': an id of anyone else's is refused. */
  roles: Audience[];
  dependants?: ForDependants;
}

/** A route inside one tenant. */
export function route<Params, Query, Body, Response>(
  spec: Spec<PermittedContext, Params, Query, Body, Response> & Permissions,
): Route {
  return define(spec, {
    access: spec.roles,
    async enter(services, event, visit) {
      // A read of one member's account starts with that member, who is fetched in the same round trip as the caller's role.
      const alsoRead = spec.method === 'GET' ? locateMemberOf(event.pathParameters?.id ?? '') : [];
      const context = await enterTenant(services, bearerToken(event), event.headers['x-tenant-id'], alsoRead);
      visit.tenant = context.tenant;
      return permit(context, spec.roles);
    },
    reach: checkReach,
    async limit(context, body) {
      checkDeskLimits(context, body);
      if (spec.method !== 'GET') await checkDependantLimits(context, spec.dependants, body);
    },
    keyOwner: ({ tenant, actor }) => ({ tenantId: tenant.id, caller: actor.email ?? actor.id }),
    countedAs: ({ tenant, actor, asStaff }) =>
      spec.rate && {
        tenantId: tenant.id,
        caller: String(actor.email ?? actor.id),
        rate: spec.rate,
        allowance: asStaff ? STAFF_ALLOWANCE : MEMBER_ALLOWANCE,
      },
  });
}

/** Where the operator's keys are kept. No tenant can have this id. */
const NO_TENANT = '*' as TenantId;

export function operatorRoute<Params, Query, Body, Response>(
  spec: Spec<{ services: Services; actor: Actor }, Params, Query, Body, Response>,
): Route {
  return define(spec, {
    access: 'OPERATOR',
    enter: async (services, event) => ({ services, actor: operatorActor(services, await identify(services, event)) }),
    keyOwner: ({ actor }) => ({ tenantId: NO_TENANT, caller: actor.email }),
  });
}

/** A route for anyone signed in, outside every tenant. */
export function signedInRoute<Params, Query, Body, Response>(
  spec: Spec<{ services: Services; identity: Identity }, Params, Query, Body, Response> & { method: 'GET' },
): Route {
  return define(spec, {
    access: 'SIGNED_IN',
    enter: async (services, event) => ({ services, identity: await identify(services, event) }),
  });
}

/** A route that takes no token. */
export function openRoute<Params, Query, Body, Response>(
  spec: Spec<{ services: Services }, Params, Query, Body, Response>,
): Route {
  return define(spec, { access: 'ANYONE', enter: async (services) => ({ services }) });
}

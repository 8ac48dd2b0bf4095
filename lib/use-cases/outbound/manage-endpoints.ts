import type { EndpointEventType } from '../../model/event.ts';
import type { Notice } from '../../model/notice.ts';
import { DAY, later } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { newSecret } from '../../platform/outbound/signature.ts';
import { conflict, found, invalidField } from '../../platform/refusal.ts';
import type { Page, PageRequest } from '../../platform/table/pages.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { type Context, newId } from '../../store/context.ts';
import {
  ALL_ENDPOINTS,
  type Dispatch,
  dispatches,
  dispatchesTo,
  type Endpoint,
  endpoints,
} from '../../store/endpoint-items.ts';
import { newDispatch, queued } from './dispatch.ts';
import { openEndpoints } from './save-endpoint.ts';

const MOST_ENDPOINTS = 10;
const MOST_FORMER_SECRETS = 3;
const NOUN = 'webhook endpoint';

type Settings = Pick<Endpoint, 'url' | 'events'>;

async function checkUrl({ services }: Context, url: string): Promise<void> {
  const objection = await services.poster.objectionTo(url);
  if (objection) throw invalidField('url', `url ${objection}`);
}

export const listEndpoints = ({ store }: Context): Promise<Endpoint[]> => store.all<Endpoint>(ALL_ENDPOINTS);

export const readEndpoint = async ({ store }: Context, id: Id<'hook'>): Promise<Endpoint> =>
  found(await store.get(endpoints, { id }), NOUN);

export async function createEndpoint(context: Context, settings: Settings): Promise<Endpoint> {
  await checkUrl(context, settings.url);
  return retryOnConflict(async () => {
    const { all, writes } = await openEndpoints(context);
    if (all.length >= MOST_ENDPOINTS)
      throw conflict('TOO_MANY_ENDPOINTS', `A club can have ${MOST_ENDPOINTS} webhook endpoints. Delete one first.`);
    const endpoint: Endpoint = {
      kind: 'endpoint',
      version: 0,
      id: newId(context, 'hook'),
      ...settings,
      secret: newSecret(),
      formerSecrets: [],
      disabledReason: null,
      takenUntil: null,
      createdAt: context.services.now(),
    };
    await context.store.commit(writes('WEBHOOK_ENDPOINT_CREATED', endpoint));
    return endpoint;
  });
}

const change = (context: Context, id: Id<'hook'>, type: EndpointEventType, edit: (before: Endpoint) => Endpoint) =>
  retryOnConflict(async () => {
    const { find, writes } = await openEndpoints(context);
    const after = edit(found(find(id), NOUN));
    await context.store.commit(writes(type, after));
    return after;
  });

export async function editEndpoint(context: Context, id: Id<'hook'>, edits: Partial<Settings & { enabled: boolean }>) {
  const { enabled, ...settings } = edits;
  if (settings.url) await checkUrl(context, settings.url);
  const isMended = ({ url, disabledReason }: Endpoint) =>
    (settings.url ?? url) !== url || Boolean(enabled && disabledReason);
  return change(context, id, 'WEBHOOK_ENDPOINT_UPDATED', (before) => ({
    ...before,
    ...settings,
    ...(isMended(before) && { mendedAt: context.services.now() }),
    ...(enabled !== undefined && { disabledReason: enabled ? null : (before.disabledReason ?? 'BY_OWNER') }),
  }));
}

/** The old secret signs too for a day, so that the receiver can be changed without missing anything. */
export function rotateSecret(context: Context, id: Id<'hook'>): Promise<Endpoint> {
  const now = context.services.now();
  return change(context, id, 'WEBHOOK_ENDPOINT_ROTATED', (before) => ({
    ...before,
    secret: newSecret(),
    formerSecrets: [{ secret: before.secret, until: later(now, DAY) }, ...before.formerSecrets]
      .filter(({ until }) => until > now)
      .slice(0, MOST_FORMER_SECRETS),
  }));
}

export async function deleteEndpoint(context: Context, id: Id<'hook'>): Promise<void> {
  await change(context, id, 'WEBHOOK_ENDPOINT_DELETED', (before) => before);
}

export async function listDispatches(context: Context, id: Id<'hook'>, request: PageRequest): Promise<Page<Dispatch>> {
  await readEndpoint(context, id);
  return context.store.page<Dispatch>(dispatchesTo(id), request);
}

function queue(context: Context, endpointId: Id<'hook'>, prepare: () => Promise<Dispatch>): Promise<Dispatch> {
  return retryOnConflict(async () => {
    if ((await readEndpoint(context, endpointId)).disabledReason)
      throw conflict('ENDPOINT_DISABLED', 'This endpoint is switched off. Switch it on first.');
    const dispatch = await prepare();
    await context.store.commit([put(dispatches, dispatch)]);
    return dispatch;
  });
}

export const resend = (context: Context, endpointId: Id<'hook'>, id: Id<'dlv'>): Promise<Dispatch> =>
  queue(context, endpointId, async () => ({
    ...found(await context.store.get(dispatches, { endpointId, id }), 'delivery'),
    ...queued(context.services.now()),
  }));

export const sendTest = (context: Context, endpointId: Id<'hook'>): Promise<Dispatch> =>
  queue(context, endpointId, async () => {
    const timestamp = context.services.now();
    const data = { memberId: null, endpointId };
    const notice: Notice = { id: newId(context, 'evt'), type: 'WEBHOOK_TEST', timestamp, data };
    return newDispatch(context.tenant.id, endpointId, notice, timestamp);
  });

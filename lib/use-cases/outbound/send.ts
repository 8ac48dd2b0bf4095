import { SYSTEM } from '../../model/actor.ts';
import { bodyOf } from '../../model/notice.ts';
import { elapsed } from '../../platform/calendar.ts';
import type { Reply } from '../../platform/outbound/post.ts';
import type { Services } from '../../platform/services.ts';
import { locate } from '../../platform/table/collection.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { type Dispatch, dispatches, type Endpoint, endpoints } from '../../store/endpoint-items.ts';
import { afterTry, givenUp, reasonToDisable } from './dispatch.ts';
import { outboundQueue, secondsUntil, type TryMessage } from './outbound-queue.ts';
import { openEndpoints } from './save-endpoint.ts';
import { turnAt } from './turn.ts';

const SHORTEST_WAIT_FOR_A_TURN = 5;

/** Giving up and switching off are one commit. An endpoint that has been moved since is not to blame. */
async function disabling(context: Context, tried: Endpoint, failed: Dispatch) {
  const { find, writes } = await openEndpoints(context);
  const endpoint = find(tried.id);
  if (endpoint?.url !== tried.url || endpoint.disabledReason) return [];
  return writes('WEBHOOK_ENDPOINT_DISABLED', { ...endpoint, disabledReason: reasonToDisable(failed) });
}

/** Changes nothing if the dispatch has been resent, or tried by a rival, since it was read. */
const record = (context: Context, endpoint: Endpoint, read: Dispatch, reply: Reply | null) =>
  retryOnConflict(async (tries) => {
    const { services, store } = context;
    if (tries > 0 && (await store.get(dispatches, read))?.version !== read.version) return;
    const after = reply ? afterTry(endpoint, read, reply, services.now()) : givenUp(read);
    const alsoWrite = reply && after.status === 'FAILED' ? await disabling(context, endpoint, after) : [];
    await store.commit([put(dispatches, after), ...alsoWrite]);
  });

/** Answers with those that must wait, because another worker is already waiting on this endpoint. */
async function tryAll(context: Context, endpoint: Endpoint, due: Dispatch[]): Promise<Dispatch[]> {
  const { poster, now } = context.services;
  const turn = turnAt(context, endpoint);
  if (endpoint.takenUntil && !(await turn.take())) return due;

  const { url, secret, formerSecrets } = endpoint;
  const secrets = [secret, ...formerSecrets.filter(({ until }) => until > now()).map((former) => former.secret)];
  const waiting: Dispatch[] = [];
  let stillSlow = false;
  const mayKeepWaiting = () => {
    stillSlow = true;
    return turn.take();
  };
  const results = await Promise.allSettled(
    due.map(async (dispatch) => {
      const { notice } = dispatch;
      const reply = await poster.post({ url, id: notice.id, body: bodyOf(notice), secrets, mayKeepWaiting });
      if (reply === 'GAVE_WAY') waiting.push(dispatch);
      else await record(context, endpoint, dispatch, reply);
    }),
  );
  await turn.giveBack({ stillSlow });
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  return waiting;
}

async function sendDue(services: Services, first: TryMessage, messages: TryMessage[]): Promise<TryMessage[]> {
  const { tenantId, endpointId: id } = first;
  const context = await openTenant(services, tenantId, SYSTEM, [locate(endpoints, { id })]);
  const endpoint = await context.store.get(endpoints, { id });
  if (!endpoint) return [];
  const stored = await context.store.getAll<Dispatch>([
    ...new Map(messages.map((one) => [one.id, locate(dispatches, one)])).values(),
  ]);
  const askedFor = ({ id, version }: Dispatch) => messages.find((one) => one.id === id && one.version === version);
  const due = stored.filter(askedFor);
  if (due.length === 0) return [];
  if (!endpoint.disabledReason) return (await tryAll(context, endpoint, due)).flatMap((one) => askedFor(one) ?? []);
  await Promise.all(due.map((dispatch) => record(context, endpoint, dispatch, null)));
  return [];
}

/** Makes the tries that are due at one endpoint. A wait that is longer than SQS allows goes round again, with no read. */
export async function sendTries(services: Services, messages: TryMessage[]): Promise<void> {
  const now = services.now();
  const timed = messages.map((message) => ({ ...message, waitSeconds: secondsUntil(message.dueAt, now) }));
  const due = timed.filter(({ waitSeconds }) => waitSeconds === 0);
  const waiting = due[0] ? await sendDue(services, due[0], due) : [];
  // The longer a backlog has waited, the less often it asks, and not all of it at once.
  const backedOff = waiting.map((message) => {
    const waited = Math.max(SHORTEST_WAIT_FOR_A_TURN, elapsed(message.dueAt, now) / 1000);
    const spread = Number.parseInt(message.id.slice(-2), 16) / 256;
    return { ...message, waitSeconds: Math.ceil(Math.min(waited, 450) * (1 + spread)) };
  });
  await services.enqueue(outboundQueue, [...timed.filter(({ waitSeconds }) => waitSeconds > 0), ...backedOff]);
}

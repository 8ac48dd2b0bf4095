import { setTimeout } from 'node:timers/promises';
import { type Answer, refusalAnswer } from '../../platform/http/answers.ts';
import type { TenantId } from '../../platform/ids.ts';
import { conflict, isAboutInput, Refusal } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { asStored, put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import { type KeyedRequest, keyedRequests, standingOf } from '../../store/keyed-request.ts';
import { MarkingStore } from '../../store/marking-store.ts';
import { Store } from '../../store/store.ts';
import { packAnswer, unpackAnswer } from './kept-answer.ts';

export interface Keyed extends Pick<KeyedRequest, 'id' | 'fingerprint'> {
  tenantId: TenantId;
  /** Encrypts the kept answer. */
  secret: string | null;
}

/** How long a repeat waits for the first answer, look by look. */
const PAUSES = [50, 100, 200, 400, 750, 1000, 1000, 1500];

const refusals = {
  REUSED: () => conflict('IDEMPOTENCY_KEY_REUSED', 'This Idempotency-Key was used for another request. Use a new key.'),
  RUNNING: () =>
    new Refusal(
      'conflict',
      'REQUEST_IN_PROGRESS',
      'The first request with this Idempotency-Key is still running. Send it again shortly.',
      { retryAfterSeconds: 2 },
    ),
  INTERRUPTED: () =>
    conflict(
      'REQUEST_INTERRUPTED',
      'The first request with this Idempotency-Key made changes, but its answer was lost. Read what it did, and use a new key only if something is left to do.',
    ),
};

/** Takes the key for this run, or finds the answer that an earlier one left. */
async function claim(services: Services, store: Store, { id, fingerprint }: Keyed): Promise<KeyedRequest> {
  const run = services.randomToken();
  const tryOnce = async () => {
    const earlier = await store.get(keyedRequests, { id });
    // The SDK repeats a write whose reply was lost, which then looks like a rival's.
    if (earlier?.run === run) return earlier;
    const standing = earlier ? standingOf(earlier, fingerprint, services.now()) : 'FREE';
    if (standing === 'ANSWERED' || standing === 'RUNNING') return standing === 'ANSWERED' ? earlier : null;
    if (standing !== 'FREE') throw refusals[standing]();
    const request: KeyedRequest = {
      kind: 'keyedRequest',
      version: earlier?.version ?? 0,
      id,
      fingerprint,
      run,
      startedAt: services.now(),
      changedSomething: false,
      failed: false,
      answer: null,
    };
    await store.commit([put(keyedRequests, request)]);
    return asStored(request);
  };
  for (const pause of [0, ...PAUSES]) {
    if (pause > 0) await setTimeout(pause);
    const request = await retryOnConflict(tryOnce);
    if (request) return request;
  }
  throw refusals.RUNNING();
}

/** Runs `work` at most once for a key. It must commit through the store that it is given. */
export async function answerOnce(
  services: Services,
  keyed: Keyed,
  work: (store: Store) => Promise<Answer>,
): Promise<Answer> {
  const store = new Store(services.table, keyed.tenantId);
  const request = await claim(services, store, keyed);
  if (request.answer !== null) {
    const first = unpackAnswer(request.answer, keyed.secret);
    return { ...first, headers: { ...first.headers, 'idempotent-replayed': 'true' } };
  }

  // The caller gets the work's own outcome even when it cannot be kept. A repeat then treats the run as crashed.
  const finish = (answer: Answer | null, { safeToRepeat = false, badInput = false } = {}) =>
    retryOnConflict(async () => {
      const current = await store.get(keyedRequests, request);
      if (current?.run !== request.run) return;
      const packed = answer && packAnswer(answer, keyed.secret);
      const release = current.changedSomething ? packed === null && safeToRepeat : packed === null || badInput;
      await store.commit([
        release ? remove(keyedRequests, current) : put(keyedRequests, { ...current, answer: packed, failed: !packed }),
      ]);
    }).catch((error: unknown) => services.log.error('The answer to a keyed request was not kept', error));

  try {
    const answer = await work(new MarkingStore(services.table, keyed.tenantId, request));
    await finish(answer);
    return answer;
  } catch (error) {
    const refusal = error instanceof Refusal ? error : null;
    const isFinal = refusal && refusal.kind !== 'unavailable' && refusal.kind !== 'tooMany';
    // That refusal is given only where no money has moved, and asks for a retry.
    const safeToRepeat = refusal?.code === 'STRIPE_UNAVAILABLE' || refusal?.code === 'STRIPE_SETUP_BROKEN';
    await finish(isFinal ? refusalAnswer(refusal) : null, { safeToRepeat, badInput: isAboutInput(error) });
    throw error;
  }
}

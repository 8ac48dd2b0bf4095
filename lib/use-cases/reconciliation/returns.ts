import { type Attempt, wasReturned } from '../../model/attempt.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import { refundIdsOf } from '../../model/refund.ts';
import type { Task } from '../../model/task.ts';
import { DAY, elapsed, MINUTE } from '../../platform/calendar.ts';
import { type Id, idFromStripe, memberIdOf } from '../../platform/ids.ts';
import { memberListing } from '../../store/account-items.ts';
import { customerLinks } from '../../store/member-links.ts';
import type { Return, SeenPayment } from '../../stripe/listings.ts';
import { listDisputes, listRefunds } from '../../stripe/listings.ts';
import { hearOfReturn } from '../webhooks/return-news.ts';
import { reportDifference } from './differences.ts';
import { disputesLookBack, noteLingering } from './lingering-disputes.ts';
import type { Run, Step } from './run.ts';
import { ofOtherTenants, stretchOf } from './run.ts';
import { readRecords } from './stripe-payments.ts';

// Stripe lists by the day of creation, and a refund can change long after it.
const REFUNDS_FAIL_WITHIN = 30 * DAY;

/** The webhook of anything younger may still be on its way. The next comparison takes it. */
const IN_FLIGHT = 15 * MINUTE;

/** A payment of a subscription that Stripe bills has no metadata, and is Dues's if it paid one of its customer's invoices. */
async function payerOf({ context: { store } }: Run, intent: SeenPayment): Promise<Id<'mem'> | null> {
  if (intent.attemptId) return memberIdOf(intent.attemptId);
  const { customerId } = intent;
  const link = customerId && (await store.get(customerLinks, { customerId }));
  if (!link) return null;
  const payments = (await store.all<Invoice>(memberListing(link.memberId, 'inv'))).map(paymentOf);
  return payments.some((paid) => paid?.method === 'CARD' && paid.paymentIntentId === intent.id) ? link.memberId : null;
}

/** Those that are on Dues's payments, each with its member. */
async function ofDues<Seen>(run: Run, returns: Return<Seen>[]) {
  const found: { object: Seen; memberId: Id<'mem'>; paymentIntentId: string; attemptId: string | null }[] = [];
  const others = await ofOtherTenants(
    run,
    returns.map(({ payment }) => payment.attemptId),
  );
  for (const { seen, payment, createdAt } of returns) {
    if (others.has(payment.attemptId)) continue;
    if (!run.restore && elapsed(createdAt, run.to) < IN_FLIGHT) continue;
    const memberId = await payerOf(run, payment);
    if (memberId) found.push({ object: seen, memberId, paymentIntentId: payment.id, attemptId: payment.attemptId });
  }
  return found;
}

/** Does what the lost webhook would have done. It follows the task, so that a crash between them loses neither. */
async function mend(run: Run, type: 'refund.updated' | 'charge.dispute.updated', paymentIntentId: string) {
  await run.context.services.paceStripe(run.stripeAccount);
  await hearOfReturn(run.context, { type, account: run.stripeAccount, paymentIntentId });
}

export const compareRefunds: Step = async (run, cursor) => {
  const page = await listRefunds(run.context.services, stretchOf(run, cursor, REFUNDS_FAIL_WITHIN));
  const refunds = (await ofDues(run, page.data)).map((found) => ({
    ...found,
    ids: refundIdsOf(found.memberId, found.object),
  }));
  const records = await readRecords<Refund>(
    run.context,
    'ref',
    refunds.flatMap(({ ids }) => ids),
  );
  for (const { object, memberId, paymentIntentId, ids } of refunds) {
    const record = records.get(ids[0]) ?? records.get(ids[1]);
    if (record?.state.status === 'UNKNOWN') continue;
    const difference = { about: object.id, amount: object.amount };
    if (record?.state.status !== object.outcome.type) {
      await reportDifference(run.context, memberId, { type: 'MISSED_REFUND', ...difference });
      await mend(run, 'refund.updated', paymentIntentId);
    } else if (record.amount !== difference.amount.minor) {
      await reportDifference(run.context, memberId, { type: 'OTHER_AMOUNT', ...difference });
    }
  }
  return page.nextCursor;
};

export const compareDisputes: Step = async (run, cursor) => {
  const page = await listDisputes(run.context.services, stretchOf(run, cursor, await disputesLookBack(run)));
  const disputes = await ofDues(run, page.data);
  const named = (prefix: string) => disputes.map(({ memberId, object }) => idFromStripe(prefix, memberId, object.id));
  const tasks = await readRecords<Task>(run.context, 'task', named('task'));
  const losses = await readRecords<Refund>(run.context, 'ref', named('ref'));
  const attempts = await readRecords<Attempt>(
    run.context,
    'pay',
    disputes.map(({ attemptId }) => attemptId),
  );
  for (const { object, memberId, paymentIntentId, attemptId } of disputes) {
    const attempt = attempts.get(attemptId);
    if (attempt && wasReturned(attempt)) {
      if (object.status === 'WON')
        await reportDifference(run.context, memberId, {
          type: 'RETURN_UNDONE',
          about: object.id,
          amount: object.amount,
        });
      continue;
    }
    const countedAsLost = losses.get(idFromStripe('ref', memberId, object.id))?.state.status === 'MADE';
    const outcomeMissed = countedAsLost ? object.status === 'WON' : object.status === 'LOST';
    const difference = { type: 'MISSED_DISPUTE', about: object.id, amount: object.amount } as const;
    // A returned debit is collected like any debt, and needs nobody to look at it.
    if (outcomeMissed && !attempt?.debit) await reportDifference(run.context, memberId, difference);
    // One that is merely open gets the task that every dispute gets.
    if (outcomeMissed || !tasks.has(idFromStripe('task', memberId, object.id)))
      await mend(run, 'charge.dispute.updated', paymentIntentId);
  }
  await noteLingering(run, page.data);
  return page.nextCursor;
};

import type Stripe from 'stripe';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import type { Task } from '../../model/task.ts';
import { DAY, elapsed, fromUnixSeconds, later, MINUTE, unixSeconds } from '../../platform/calendar.ts';
import { type Id, idFromStripe, memberIdOf } from '../../platform/ids.ts';
import { stripeIdOf } from '../../platform/stripe.ts';
import { moneyAtStripe } from '../../platform/stripe-amounts.ts';
import { refundIdOf, refundOutcome } from '../../rules/refunds/stripe-returns.ts';
import { memberListing } from '../../store/account-items.ts';
import { customerLinks } from '../../store/member-links.ts';
import { hearOfReturn } from '../webhooks/return-news.ts';
import { reportDifference } from './differences.ts';
import { cursorAfter, pageAfter, type Run, type Step, stripeTurn } from './run.ts';
import { readRecords } from './stripe-payments.ts';

// Stripe lists by the day of creation, and these change long after it.
const REFUNDS_FAIL_WITHIN = 30 * DAY;
const DISPUTES_END_WITHIN = 180 * DAY;

/** The webhook of anything younger may still be on its way. The next comparison takes it. */
const IN_FLIGHT = 15 * MINUTE;

const listing = ({ from, to }: Run, lookBack: number, cursor: string | null) => ({
  created: { gte: unixSeconds(later(from, -lookBack)), lte: unixSeconds(to) },
  expand: ['data.payment_intent'],
  ...pageAfter(cursor),
});

/** A payment of a subscription that Stripe bills has no metadata, and is Dues's if it paid one of its customer's invoices. */
async function payerOf({ context: { store } }: Run, intent: Stripe.PaymentIntent): Promise<Id<'mem'> | null> {
  if (intent.metadata.duesAttemptId) return memberIdOf(intent.metadata.duesAttemptId);
  const customerId = stripeIdOf(intent.customer);
  const link = customerId && (await store.get(customerLinks, { customerId }));
  if (!link) return null;
  const payments = (await store.all<Invoice>(memberListing(link.memberId, 'inv'))).map(paymentOf);
  return payments.some((paid) => paid?.method === 'CARD' && paid.paymentIntentId === intent.id) ? link.memberId : null;
}

/** Those that are on Dues's payments, each with its member. */
async function ofDues<T extends Stripe.Refund | Stripe.Dispute>(run: Run, objects: T[]) {
  const found: { object: T; memberId: Id<'mem'>; paymentIntentId: string }[] = [];
  for (const object of objects) {
    const intent = object.payment_intent;
    const inFlight = !run.restore && elapsed(fromUnixSeconds(object.created), run.to) < IN_FLIGHT;
    if (!intent || typeof intent === 'string' || inFlight) continue;
    const memberId = await payerOf(run, intent);
    if (memberId) found.push({ object, memberId, paymentIntentId: intent.id });
  }
  return found;
}

/** Does what the lost webhook would have done. It follows the task, so that a crash between them loses neither. */
async function mend(run: Run, type: 'refund.updated' | 'charge.dispute.updated', paymentIntentId: string) {
  await run.context.services.paceStripe(run.stripeAccount);
  await hearOfReturn(run.context, { type, account: run.stripeAccount, paymentIntentId });
}

export const compareRefunds: Step = async (run, cursor) => {
  const { v1, options } = await stripeTurn(run);
  const page = await v1.refunds.list(listing(run, REFUNDS_FAIL_WITHIN, cursor), options);
  const refunds = (await ofDues(run, page.data)).map((found) => ({
    ...found,
    ids: [refundIdOf(found.memberId, found.object), idFromStripe('ref', found.memberId, found.object.id)],
  }));
  const records = await readRecords<Refund>(
    run.context,
    'ref',
    refunds.flatMap(({ ids }) => ids),
  );
  for (const { object, memberId, paymentIntentId, ids } of refunds) {
    const record = records.get(ids[0]) ?? records.get(ids[1]);
    if (record?.state.status === 'UNKNOWN') continue;
    const difference = { about: object.id, amount: moneyAtStripe(object) };
    if (record?.state.status !== refundOutcome(object).type) {
      await reportDifference(run.context, memberId, { type: 'MISSED_REFUND', ...difference });
      await mend(run, 'refund.updated', paymentIntentId);
    } else if (record.amount !== difference.amount.minor) {
      await reportDifference(run.context, memberId, { type: 'OTHER_AMOUNT', ...difference });
    }
  }
  return cursorAfter(page);
};

export const compareDisputes: Step = async (run, cursor) => {
  const { v1, options } = await stripeTurn(run);
  const page = await v1.disputes.list(listing(run, DISPUTES_END_WITHIN, cursor), options);
  const disputes = await ofDues(run, page.data);
  const named = (prefix: string) => disputes.map(({ memberId, object }) => idFromStripe(prefix, memberId, object.id));
  const tasks = await readRecords<Task>(run.context, 'task', named('task'));
  const losses = await readRecords<Refund>(run.context, 'ref', named('ref'));
  for (const { object, memberId, paymentIntentId } of disputes) {
    const countedAsLost = losses.get(idFromStripe('ref', memberId, object.id))?.state.status === 'MADE';
    const outcomeMissed = countedAsLost ? object.status === 'won' : object.status === 'lost';
    const difference = { type: 'MISSED_DISPUTE', about: object.id, amount: moneyAtStripe(object) } as const;
    if (outcomeMissed) await reportDifference(run.context, memberId, difference);
    // One that is merely open gets the task that every dispute gets.
    if (outcomeMissed || !tasks.has(idFromStripe('task', memberId, object.id)))
      await mend(run, 'charge.dispute.updated', paymentIntentId);
  }
  return cursorAfter(page);
};

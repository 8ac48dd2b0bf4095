import type { AccountRecord, RecordId } from '../../model/account.ts';
import { type Attempt, isAwaited } from '../../model/attempt.ts';
import type { Invoice } from '../../model/invoice.ts';
import { isMemberRecordId, memberIdOf } from '../../platform/ids.ts';
import { locate } from '../../platform/table/collection.ts';
import type { Difference } from '../../rules/reconciliation/differences.ts';
import { accountRecords } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { noteSightings } from '../../store/reconciliation-items.ts';
import { readIntent } from '../../stripe/ask-about-charge.ts';
import type { SeenPayment } from '../../stripe/listings.ts';
import { listPayments } from '../../stripe/listings.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { recordOutcome } from '../payments/record-outcome.ts';
import { catchUpCustomer } from './catch-up.ts';
import { reportDifference } from './differences.ts';
import type { Run, Step } from './run.ts';
import { ofOtherTenants, stretchOf } from './run.ts';

/** Records of any members, by id. Text that is no id of that kind finds nothing. */
export async function readRecords<T extends AccountRecord>(
  { store }: Context,
  prefix: string,
  ids: (string | null | undefined)[],
): Promise<Map<string | null | undefined, T>> {
  const wellFormed = ids.filter((id): id is RecordId => isMemberRecordId(prefix, id));
  const records = await store.getAll<T>(wellFormed.map((id) => locate(accountRecords, { id })));
  return new Map(records.map((record) => [record.id, record]));
}

export const sameAmount = ({ received }: SeenPayment, { total, currency }: Invoice): boolean =>
  received.minor === total && received.currency === currency;

function compare(intent: SeenPayment, attempt?: Attempt, invoice?: Invoice): Difference['type'] | null {
  if (!attempt || !invoice) return 'UNRECORDED_PAYMENT';
  // It is in flight. The sweep is after it, and has an alarm of its own.
  if (isAwaited(attempt)) return null;
  // It has cleared or failed since the list was read.
  if (intent.processing && attempt.state.status !== 'ABANDONED') return null;
  if (attempt.state.status !== 'SUCCEEDED') return 'LATE_PAYMENT';
  if (attempt.state.paymentIntentId !== intent.id) return 'UNRECORDED_PAYMENT';
  return sameAmount(intent, invoice) ? null : 'OTHER_AMOUNT';
}

async function settleLate({ context, stripeAccount }: Run, attempt: Attempt, paymentIntentId: string): Promise<void> {
  const open = await OpenAccount.holding(context, attempt.id, 'pay', 'payment');
  await context.services.paceStripe(stripeAccount);
  await recordOutcome(open, attempt.id, await readIntent(context.services, attempt, paymentIntentId));
}

/** Every payment that Stripe took for Dues must be in the table, for the same amount. */
export const compareStripePayments: Step = async (run, cursor) => {
  const { context } = run;
  const page = await listPayments(context.services, stretchOf(run, cursor));
  const others = await ofOtherTenants(
    run,
    page.data.map(({ attemptId }) => attemptId),
  );
  // Stripe lists by the day of creation, so a debit is compared while it is on its way. Its attempt follows it from there.
  const intents = page.data.filter(
    ({ succeeded, processing, attemptId }) => (succeeded || processing) && attemptId && !others.has(attemptId),
  );
  const attemptIds = intents.map(({ attemptId }) => attemptId);
  const attempts = await readRecords<Attempt>(context, 'pay', attemptIds);
  const invoiceIds = [...attempts.values()].map(({ invoiceId }) => invoiceId);
  const invoices = await readRecords<Invoice>(context, 'inv', invoiceIds);
  const caughtUp = new Set<string>();

  for (const intent of intents) {
    const attempt = attempts.get(intent.attemptId);
    const customer = intent.customerId;
    if (run.restore && customer && attempt?.state.status !== 'SUCCEEDED') {
      if (!caughtUp.has(customer)) await catchUpCustomer(run, customer);
      caughtUp.add(customer);
      continue;
    }
    const type = compare(intent, attempt, invoices.get(attempt?.invoiceId));
    if (!type) continue;
    const memberId = memberIdOf(intent.attemptId ?? '');
    await reportDifference(context, memberId, { type, about: intent.id, amount: intent.amount });
    if (attempt && type === 'LATE_PAYMENT') await settleLate(run, attempt, intent.id);
  }
  await noteSightings(
    context,
    intents.filter(({ succeeded }) => succeeded).map(({ id }) => id),
  );
  return page.nextCursor;
};

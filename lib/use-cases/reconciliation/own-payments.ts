import type { Event } from '../../model/event.ts';
import { type Invoice, isOnItsWay, paymentOf } from '../../model/invoice.ts';
import { money } from '../../platform/money.ts';
import { orMissing } from '../../platform/stripe.ts';
import { toCursor } from '../../platform/table/pages.ts';
import { noteSightings, notSighted } from '../../store/reconciliation-items.ts';
import { readPayment } from '../../stripe/listings.ts';
import { reportDifference } from './differences.ts';
import type { Run, Step } from './run.ts';
import { readRecords, sameAmount } from './stripe-payments.ts';

/** Few enough that a page fits the worker's time even if Stripe must be asked about every payment in it. */
const EVENTS_PER_PAGE = 400;

async function askAbout(run: Run, about: string, invoice: Invoice): Promise<void> {
  const { context, stripeAccount } = run;
  await context.services.paceStripe(stripeAccount);
  const payment = await orMissing(readPayment(context.services, stripeAccount, about));
  const { memberId, total, currency } = invoice;
  if (!payment?.succeeded)
    return reportDifference(context, memberId, { type: 'MISSING_PAYMENT', about, amount: money(total, currency) });
  if (sameAmount(payment, invoice)) return noteSightings(context, [about]);
  return reportDifference(context, memberId, { type: 'OTHER_AMOUNT', about, amount: payment.amount });
}

/**
 * Every card payment and cleared debit that Dues recorded must be at Stripe. Only those that its list did not show are asked about.
 * They are found through their events, since an invoice can be paid long after it was issued.
 */
export const compareOwnPayments: Step = async (run, cursor) => {
  const { context, from, to, stripeAccount } = run;
  const { data, nextCursor } = await context.store.page<Event>(
    { index: 'list', partitions: [['EVENTS']] },
    { limit: EVENTS_PER_PAGE, cursor: cursor ?? toCursor(from) },
  );
  const events = data.filter(({ at }) => at <= to);
  const paid = events.map((event) =>
    event.type === 'INVOICE_PAID' || event.type === 'DEBIT_CLEARED' ? event.data.invoiceId : null,
  );
  const byPayment = new Map<string, Invoice>();
  for (const invoice of (await readRecords<Invoice>(context, 'inv', paid)).values()) {
    const payment = paymentOf(invoice);
    if (
      payment?.method === 'CARD' &&
      !isOnItsWay(payment) &&
      payment.stripeAccount === stripeAccount &&
      payment.paymentIntentId
    )
      byPayment.set(payment.paymentIntentId, invoice);
  }
  const unseen = new Set(await notSighted(context, [...byPayment.keys()]));
  for (const [id, invoice] of byPayment) if (unseen.has(id)) await askAbout(run, id, invoice);
  return events.length < data.length ? null : nextCursor;
};

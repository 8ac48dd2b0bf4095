import type { Account, Facts } from '../../model/account.ts';
import { about, apply, findRecord, recordOf, recordsOf, unresolvedAttemptOf } from '../../model/account.ts';
import type { CancellationRequest, RefundChoice } from '../../model/cancellation-request.ts';
import type { NewEvent } from '../../model/event.ts';
import { event } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import { joinLots, lessLots, lotOf, partFrom } from '../../model/lots.ts';
import { ledgerIn } from '../../model/member.ts';
import type { Period } from '../../model/period.ts';
import { fundsOf } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { firstUnusedDay, isLive, isMembership, paidThrough, periodOn } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { dateAt } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { isId } from '../../platform/ids.ts';
import { money, smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { conflict, invariant } from '../../platform/refusal.ts';
import { addToBalance, changeLedger, earn, noteCredited } from '../ledger/balance.ts';
import { releaseUnused } from '../ledger/funding.ts';
import type { Unused } from '../ledger/spans.ts';
import { unusedValue, withSpans } from '../ledger/spans.ts';
import { refundableOf, refundInvoice } from '../refunds/refund-invoice.ts';
import { cancel } from '../subscriptions/leave.ts';
import { paymentInProgress } from '../subscriptions/refusals.ts';
import { closeRequest, requirePending } from './decide-request.ts';

const isPayment = ({ from }: Lot) => from !== 'OPENING';

/** Moves what a choice returns from a cancelled subscription to the balance. A membership's opening value stays. */
function release(
  account: Account,
  ended: Subscription,
  choice: 'FULL' | 'PRORATED',
  today: CalendarDate,
): [Account, Lot[]] {
  const day = firstUnusedDay(ended, today);
  if (choice === 'PRORATED') {
    const [released, unused] = releaseUnused(account, ended, day);
    return [
      earn(
        released,
        ended.currency,
        unused.filter((lot) => !isPayment(lot)),
      ),
      unused.filter(isPayment),
    ];
  }
  const isCurrent = ({ number }: Period) => number >= (periodOn(ended, day)?.number ?? 0);
  const current = ended.periods.filter(isCurrent);
  // A pack or course can have had opening value only from the balance, so that is where it returns.
  const isFreed = (lot: Lot) => isPayment(lot) || !isMembership(ended);
  const emptied = withSpans(ended, (span, period) =>
    isCurrent(period) ? { ...span, funds: span.funds.filter((lot) => !isFreed(lot)), gone: [] } : span,
  );
  // What has gone back already is the member's too, if its refund fails or an appeal wins.
  const noted = changeLedger(apply(account, emptied), ended.currency, ({ gone }) => ({
    gone: joinLots(gone, ...current.flatMap(({ spans }) => spans.map((span) => span.gone))),
  }));
  return [noted, fundsOf(current).filter(isFreed)];
}

const isDisputed = (account: Account, { id }: Invoice) =>
  recordsOf(account, 'task').some(
    ({ taskKind, about, note }) => taskKind === 'DISPUTE' && about === id && note === 'OPEN',
  );

/** Sends each part back to the payment that it came from. What cannot go, such as less than Stripe can move, stays as credit. */
function giveBack(
  before: Account,
  ended: Subscription,
  choice: 'FULL' | 'PRORATED',
  reason: string | null,
  facts: Facts,
): Account {
  const { currency } = ended;
  const [released, freed] = release(before, ended, choice, facts.today);
  let account = addToBalance(released, currency, freed);
  const { balance, atStripe } = ledgerIn(account.member, currency);
  const credit = joinLots(balance, atStripe);
  // Giving up a pack is no reason to lose the credit that the membership would spend.
  const owed = isMembership(ended)
    ? credit
    : freed.map(({ from, amount }) => ({ from, amount: smallest(amount, partFrom(credit, from)) }));
  let staying = freed;
  for (const { from, amount } of owed) {
    if (!isId('inv', from)) continue;
    const invoice = recordOf(account, from);
    const sendable = refundableOf(invoice, amount);
    if (sendable <= 0) continue;
    if (isDisputed(account, invoice))
      throw conflict(
        'PAYMENT_DISPUTED',
        `The payment of invoice ${invoice.number} is disputed, so Stripe would not refund it. Wait for the outcome, or approve with NONE.`,
      );
    const refunded = refundInvoice(account, invoice, sendable, reason, facts);
    const refund = recordsOf(refunded, 'refund').find(({ id }) => !findRecord(account, id));
    invariant(refund, 'a refund was made');
    // What was freed only passed through the balance. Sending it back undoes a sale.
    const passed = smallest(sendable, partFrom(freed, from));
    account = apply(refunded, { ...refund, freed: passed, fromCredit: subtract(refund.fromCredit ?? ZERO, passed) });
    staying = lessLots(staying, lotOf(from, passed));
  }
  return noteCredited(account, currency, staying);
}

/** The invoices whose payments an approval may return, which must be loaded for it. */
export function paymentsBehind(account: Account, { subscriptionId }: CancellationRequest): Id<'inv'>[] {
  const { currency, periods } = recordOf(account, subscriptionId);
  const { balance, atStripe } = ledgerIn(account.member, currency);
  const drawn = recordsOf(account, 'invoice').flatMap((invoice) => invoice.drawn);
  return joinLots(balance, atStripe, drawn, fundsOf(periods)).flatMap(({ from }) => (isId('inv', from) ? [from] : []));
}

function requireRefundable(account: Account, subscription: Subscription, choice: RefundChoice): void {
  // Whether the charge counts among what is returned depends on its outcome.
  if (choice !== 'NONE' && unresolvedAttemptOf(account, subscription)?.request.method === 'CARD')
    throw paymentInProgress();
  if (choice === 'PRORATED' && (!isMembership(subscription) || !paidThrough(subscription)))
    throw conflict(
      'NOTHING_TO_PRORATE',
      'This was not paid for by the day. Approve with FULL or NONE, or refund a part of its invoice.',
    );
}

/** Cancels at once, and returns what `choice` says, as of the day on which access ended. */
export function approveRequest(
  before: Account,
  request: CancellationRequest,
  choice: RefundChoice,
  facts: Facts,
): Account {
  const { id: requestId, reason } = request;
  const subscription = recordOf(before, request.subscriptionId);
  requirePending(request);
  requireRefundable(before, subscription, choice);

  const cancelled = isLive(subscription) ? cancel(before, subscription, { cause: 'REQUEST', reason }, facts) : before;
  const ended = recordOf(cancelled, subscription.id);
  // A period that was over before the member asked is not the current one, so only the balance is left to return.
  const wasOver =
    isMembership(ended) && dateAt(request.createdAt, facts.tenant.timeZone) > (paidThrough(ended) ?? facts.today);
  const account =
    choice === 'NONE' ? cancelled : giveBack(cancelled, ended, wasOver ? 'PRORATED' : choice, reason, facts);

  const made = account.records.filter(({ id }) => !findRecord(before, id));
  const total = sum(...made.map((record) => (record.kind === 'refund' ? record.amount : ZERO)));
  const refund = total > 0 ? money(total, subscription.currency) : null;
  const refundTaskId = made.find((record) => record.kind === 'task')?.id;
  const unused = choice === 'PRORATED' ? unusedValue(ended, firstUnusedDay(ended, facts.today)) : null;
  const days = (count: (part: Unused) => number) => unused?.reduce((all, part) => all + count(part), 0) ?? null;
  const figures = {
    requestId,
    refund,
    daysLeft: days(({ daysLeft }) => daysLeft),
    paidDays: days(({ span }) => span.days),
  };

  // The cancellation's mail names the refund, which is known only now.
  const events = account.events.map(
    (one): NewEvent =>
      one.type === 'SUBSCRIPTION_CANCELLED' && one.data.subscriptionId === ended.id
        ? { ...one, data: { ...one.data, refund } }
        : one,
  );
  return apply(
    closeRequest({ ...account, events }, request, { status: 'APPROVED', at: facts.now, refund, refundTaskId }, facts),
    event('REQUEST_APPROVED', { ...about(subscription, facts), ...figures }),
  );
}

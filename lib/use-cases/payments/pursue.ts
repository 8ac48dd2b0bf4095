import { answeringFor, recordOf, recordsOf } from '../../model/account.ts';
import { type Attempt, isAwaited, isClearing, type Outcome } from '../../model/attempt.ts';
import { hasStatus } from '../../model/subscription.ts';
import { DAY, elapsed, type Instant } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { choreDue } from '../../rules/accounts/agenda.ts';
import { askTomorrow, isToBeAskedAbout, takesDays } from '../../rules/debits/asking.ts';
import { mayCharge } from '../../rules/payments/may-charge.ts';
import { isPayersOwn, isWanted } from '../../rules/payments/settle.ts';
import { cardOnFile } from '../../rules/renewals/automatic.ts';
import { askAboutCharge, readIntent } from '../../stripe/ask-about-charge.ts';
import { askAboutPage } from '../../stripe/ask-about-page.ts';
import { UNKNOWN } from '../../stripe/outcomes.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { waitForSweep } from '../stripe-setup/check-setup.ts';
import { dueAtBiller, followBiller } from './follow-biller.ts';
import { pursueCreditMove } from './pursue-credit.ts';
import { pursueCustomerDetails } from './pursue-details.ts';
import { pursueRefund } from './pursue-refund.ts';
import { recordOutcome } from './record-outcome.ts';

function ask(
  { context: { services }, account, facts }: OpenAccount,
  attempt: Attempt,
  closePage: boolean,
): Promise<Outcome> {
  const { state, request } = attempt;
  const wanted =
    isWanted(account, attempt) && isPayersOwn(account, attempt) && mayCharge(account.member, facts.tenant, attempt);
  if (state.status === 'PROCESSING' || state.status === 'CLEARING')
    return readIntent(services, attempt, state.paymentIntentId);
  if (request.method === 'CHECKOUT') return askAboutPage(services, attempt, { close: closePage || !wanted });
  // A charge that may never have reached Stripe is not sent once the member has cancelled, or stopped automatic renewal.
  const billed = attempt.automatic && attempt.invoiceId && answeringFor(account, recordOf(account, attempt.invoiceId));
  const allowed = !billed || cardOnFile(account.member, billed, facts) !== null;
  return askAboutCharge(services, attempt, request.params, wanted && allowed);
}

/** A renewal that Stripe never answers is given up and made afresh each day, so its wait counts from the invoice. */
function waitingSince({ account }: OpenAccount, { automatic, invoiceId, subscriptionId, startedAt }: Attempt): Instant {
  const firstTry = automatic && invoiceId && hasStatus(recordOf(account, subscriptionId), 'ACTIVE', 'TRIAL');
  return firstTry ? recordOf(account, invoiceId).issuedAt : startedAt;
}

/** Ten days to verify an account, and the fourteen business days that Stripe gives as SEPA's worst. */
const LONGEST_DEBIT = 31 * DAY;

interface Pursuit {
  closePage?: boolean;
  /** Someone is waiting, so a broken setup gives the attempt up. Should it turn out paid, that is recorded like any late payment. */
  ifBroken?: Extract<Outcome, { type: 'NOT_PAID' }> | undefined;
}

/** Moves an unresolved attempt on as far as Stripe allows. If Stripe is not answering, it waits for the next sweep. */
export async function pursueAttempt(
  open: OpenAccount,
  attemptId: Id<'pay'>,
  { closePage = false, ifBroken }: Pursuit = {},
): Promise<void> {
  const { services } = open.context;
  const attempt = recordOf(open.account, attemptId);
  if (!isAwaited(attempt)) return;
  const outcome = await ask(open, attempt, closePage).catch(async (error: unknown): Promise<Outcome> => {
    const message = 'Stripe could not say what became of a payment';
    const reach = await waitForSweep(open.context, attempt.stripeAccount, message, { attemptId })(error);
    if (reach === 'BROKEN' && attempt.state.status !== 'PROCESSING' && !takesDays(attempt)) return ifBroken ?? UNKNOWN;
    return reach === 'GONE' ? (ifBroken ?? { type: 'NOT_PAID', superseded: false }) : UNKNOWN;
  });
  const stuck = outcome.type === 'UNKNOWN' || (outcome.type === 'NOT_PAID' && outcome.refusal);
  const overdue = takesDays(attempt)
    ? isClearing(attempt) &&
      elapsed(attempt.startedAt, services.now()) >= LONGEST_DEBIT &&
      (stuck || outcome.type === 'ACCEPTED')
    : stuck && elapsed(waitingSince(open, attempt), services.now()) >= DAY;
  if (overdue) services.log.count('UnknownForADay');
  await recordOutcome(open, attemptId, outcome);
  if (takesDays(attempt)) await open.change((account, facts) => askTomorrow(account, attemptId, facts));
}

/** Pursues each payment that is to be asked about, each subscription that is due at Stripe, and then each refund and change to the customer, except those already in `pursued`. */
export async function pursueAll(open: OpenAccount, { pursued = new Set<string>(), paced = false } = {}): Promise<void> {
  const takeTurn = async (id: string, stripeAccount: string | undefined) => {
    if (pursued.has(id)) return false;
    pursued.add(id);
    if (paced && stripeAccount) await open.context.services.paceStripe(stripeAccount);
    return true;
  };
  for (const { id, stripeAccount } of recordsOf(open.account, 'attempt').filter((one) =>
    isToBeAskedAbout(one, open.facts),
  )) {
    if (await takeTurn(id, stripeAccount)) await pursueAttempt(open, id);
  }
  for (const { id, stripe } of dueAtBiller(open)) {
    if (await takeTurn(id, stripe?.account)) await followBiller(open, id);
  }
  for (const { id, charge, state } of recordsOf(open.account, 'refund')) {
    if (state.status === 'UNKNOWN' && (await takeTurn(id, charge?.stripeAccount))) await pursueRefund(open, id);
  }
  for (const move of open.account.member.creditMoves) {
    if (await takeTurn(move.id, move.stripeAccount)) await pursueCreditMove(open, move);
  }
  const customer = open.account.member.stripeCustomer;
  if (customer?.staleSince && (await takeTurn(customer.id, customer.account))) await pursueCustomerDetails(open);
  // Such as the task for what Dues could not do at Stripe itself.
  if (choreDue(open.account, open.facts, 'CALENDAR')) await open.change((account) => account);
}

import { type Account, type Facts, findRecord, recordOf, recordsOf } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import { SYSTEM } from '../../model/event.ts';
import { type Order, type Payer, type PaymentChoice, type Quote, quoteOf } from '../../model/order.ts';
import { termsOf } from '../../model/promo-code.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, forbidden, Refusal } from '../../platform/refusal.ts';
import { billingIsOverdue, catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { attemptsBefore, needsStripe, paymentInProgress, placeOrder } from '../../rules/payments/place-order.ts';
import { isWanted } from '../../rules/payments/settle.ts';
import { checkRedemption } from '../../rules/prices/redeem.ts';
import { findPromoCode } from '../../store/promo-items.ts';
import { appLink } from '../accounts/app-link.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { isForStripe, payingCallAtStripe } from '../stripe-billing/paying.ts';
import { ensureCustomer } from './customer.ts';
import { firstSend } from './first-send.ts';
import { pursueAttempt } from './pursue.ts';
import { checkReturnUrls } from './return-urls.ts';

export interface PayingOptions {
  payment: PaymentChoice;
  asStaff: boolean;
  promoCode?: string | undefined;
  successUrl?: string | undefined;
  cancelUrl?: string | undefined;
  dryRun?: boolean | undefined;
}

/** The rule behind a paying call. The quote and the charge both come from it. */
export type OrderRule = (account: Account, payer: Payer, facts: Facts) => Order;

export interface Receipt {
  open: OpenAccount;
  subscriptionId: Id<'sub'>;
  invoiceId: Id<'inv'> | null;
  checkoutUrl: string | null;
}

export type PayingResult = { quote: Quote } | Receipt;

/** Closes open pages and asks after unknown charges. Answers whether one of them turned out to have paid. */
export async function clearTheWay(open: OpenAccount, attempts: Attempt[]): Promise<boolean> {
  for (const { id } of attempts) {
    await pursueAttempt(open, id, { closePage: true });
    const attempt = recordOf(open.account, id);
    if (isWanted(open.account, attempt)) throw paymentInProgress();
    if (attempt.state.status === 'SUCCEEDED') return true;
  }
  return false;
}

const chargingHeld = () =>
  new Refusal('unavailable', 'CHARGING_HELD', 'Payments are on hold. Nothing was charged. Try again later.', {
    retryAfterSeconds: 900,
  });

/** An open page holds up the sweep, so one page after another could put off a charge for ever. */
function refusePageWhileOverdue(before: Account, attempt: Attempt | undefined, facts: Facts): void {
  const subscription = attempt?.request.method === 'CHECKOUT' && findRecord(before, attempt.subscriptionId);
  if (subscription && billingIsOverdue(before, subscription, facts)) {
    throw conflict(
      'RENEWAL_DUE',
      'The saved card is due to be tried first, within the hour. Change the card now, or pay again after that.',
    );
  }
}

/** Whether a rival paid for the subscription meanwhile. Deciding again would then buy the caller a second period. */
function paidMeanwhile(seen: Account, account: Account, subscriptionId: Id<'sub'>): boolean {
  const before = findRecord(seen, subscriptionId);
  return before !== undefined && before.paidPeriodCount !== recordOf(account, subscriptionId).paidPeriodCount;
}

/** Everything that a member pays for goes this way: quote, clear the way, commit the order, then call Stripe. */
export async function payingCall(open: OpenAccount, options: PayingOptions, rule: OrderRule): Promise<PayingResult> {
  const { payment, asStaff, successUrl, cancelUrl } = options;
  if ((payment === 'OFFLINE' || payment === 'WAIVED') && !asStaff)
    throw forbidden(`Only an admin may use payment ${payment}.`);
  checkReturnUrls(open.context, { successUrl, cancelUrl });
  const urls = {
    successUrl: successUrl ?? appLink(open.context, '/membership/manage?paid={SUBSCRIPTION_ID}'),
    cancelUrl: cancelUrl ?? appLink(open.context, '/membership/manage'),
  };
  const promoCode = options.promoCode === undefined ? null : await findPromoCode(open.context, options.promoCode);
  const decide = (account: Account, facts: Facts) => {
    const order = rule(account, { payment, asStaff, promo: promoCode && termsOf(promoCode) }, facts);
    if (promoCode) checkRedemption(promoCode, account, order, facts);
    return order;
  };

  // Trying the rule first means that a refused call leaves even an open Checkout page as it was.
  const seen = open.account;
  const preview = decide(catchUpWithCalendar(seen, open.facts), open.facts);
  if (!options.dryRun && open.context.services.chargingHeld()) throw chargingHeld();
  if (isForStripe(preview)) return payingCallAtStripe(open, preview.subscriptionId, options, decide);
  if (options.dryRun) return { quote: quoteOf(preview) };
  const throughStripe = needsStripe(preview, payment, open.facts);

  if (await clearTheWay(open, attemptsBefore(seen, preview))) {
    // The rule has the better explanation, if it now refuses too.
    decide(open.account, open.facts);
    throw conflict(
      'JUST_PAID',
      'An earlier payment for this membership has just gone through. Look at it again before going on.',
    );
  }
  if (throughStripe) await ensureCustomer(open);
  if (seen.member.version > 0) await open.change(catchUpWithCalendar, SYSTEM);

  let subscriptionId = preview.subscriptionId;
  let invoiceId: Id<'inv'> | null = null;
  let attemptId: Id<'pay'> | undefined;
  await open.change((account, facts) => {
    const order = decide(account, facts);
    if (
      isForStripe(order) ||
      attemptsBefore(account, order).length > 0 ||
      paidMeanwhile(seen, account, order.subscriptionId)
    )
      throw paymentInProgress();
    const placed = placeOrder(order, payment, urls, facts);
    ({ subscriptionId } = order);
    ({ invoiceId } = placed);
    const attempt = recordsOf(placed.account, 'attempt').find(({ version }) => version === 0);
    refusePageWhileOverdue(account, attempt, facts);
    attemptId = attempt?.id;
    return placed.account;
  });

  const checkoutUrl = attemptId ? await firstSend(open, recordOf(open.account, attemptId)) : null;
  return { open, subscriptionId, invoiceId, checkoutUrl };
}

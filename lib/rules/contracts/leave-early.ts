import type { Account, Facts } from '../../model/account.ts';
import { openInvoiceOf, recordOf } from '../../model/account.ts';
import type { Bill, Line } from '../../model/invoice.ts';
import { isOwed } from '../../model/invoice.ts';
import type { Order, Payer } from '../../model/order.ts';
import { nothingToPay } from '../../model/order.ts';
import type { Subscription } from '../../model/subscription.ts';
import { paidThrough } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { lineWording } from '../prices/line-wording.ts';
import { settlementFor, taxOn, totalUp } from '../prices/total.ts';
import { priceOnE } from '../renewals/renewal-bill.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import { cancel, requireLive } from '../subscriptions/leave.ts';
import { renewalIsDue, requireStatus } from '../subscriptions/refusals.ts';
import { afterAnyFreeze } from '../subscriptions/thaw.ts';
import { isBound } from './binding.ts';
import { requireFreeToLeave, wayOut } from './way-out.ts';

/** Pays the exit fee, and then cancels at once. What is left of the period that was paid for is not returned. */
export function leaveEarly(before: Account, id: Id<'sub'>, reason: string | null, payer: Payer, facts: Facts): Order {
  const held = recordOf(before, id);
  requireLive(held);
  requireStatus(held, 'ACTIVE', 'TRIAL', 'PAUSED');
  const open = openInvoiceOf(before, held);
  // The fee stands in for periods to come, and not for one that has begun and waits for the sweep.
  const thawedOut = afterAnyFreeze(held);
  const overdue = isBound(thawedOut, facts) && (paidThrough(thawedOut) ?? facts.today) < facts.today;
  if (overdue || (open && isOwed(open))) throw renewalIsDue();
  const { exitFee } = wayOut(held, facts);
  if (exitFee === null) requireFreeToLeave(held, facts);

  const account = abandonOffer(before, held, facts);
  const { currency } = held;
  const { today, tenant } = facts;
  if (!exitFee || payer.payment === 'WAIVED') {
    const cancelled = cancel(account, recordOf(account, id), { cause: 'LEFT_EARLY', reason }, facts);
    return {
      account: cancelled,
      subscriptionId: id,
      collect: { type: 'NOTHING', quote: nothingToPay(currency, today, today) },
    };
  }
  const { terms } = priceOnE(held, facts);
  const lines: Line[] = [{ kind: 'FEE', description: lineWording[tenant.locale].exitFee, amount: exitFee }];
  const settlement = settlementFor(account.member, currency, payer.payment);
  const bill: Bill = {
    ...totalUp(lines, [taxOn(exitFee, terms.tax)], settlement, tenant),
    subscriptionId: id,
    currency,
    periodStart: today,
    periodEnd: today,
    grant: { type: 'EXIT', terms: { ...terms, planId: held.planId }, reason },
    promo: null,
  };
  return { account, subscriptionId: id, collect: { type: 'BILL', bill } };
}

/** Staff can always cancel at once. A member can unless they are held. */
export function cancelAtOnce(
  account: Account,
  subscription: Subscription,
  reason: string | null,
  { asStaff }: { asStaff: boolean },
  facts: Facts,
): Account {
  if (!asStaff) requireFreeToLeave(subscription, facts);
  return cancel(account, subscription, { cause: 'AT_ONCE', reason }, facts);
}

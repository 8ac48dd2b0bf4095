import type { Facts } from '../../model/account.ts';
import type { Bill } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import type { Payer } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { wholeYearsBetween } from '../../platform/calendar.ts';
import { ZERO } from '../../platform/money.ts';
import { joiningFee } from '../contracts/joining-fee.ts';
import { layOut } from '../contracts/period-layout.ts';
import { familyPercent } from '../prices/family-discount.ts';
import type { Base, Circumstances } from '../prices/period-price.ts';
import { pricePeriod } from '../prices/period-price.ts';
import { settlementFor, taxOn, totalUp } from '../prices/total.ts';

interface FirstPeriod extends Pick<Circumstances, 'agreedPrice' | 'promised'> {
  plan: Plan;
  base: Base;
  start: CalendarDate;
}

/** Prices a subscription's first period, with any joining fee. */
export function firstBill(member: Member, pending: Subscription, first: FirstPeriod, payer: Payer, facts: Facts) {
  const { tenant } = facts;
  const { plan, base, start, agreedPrice, promised } = first;
  const { id: subscriptionId, currency, autoRenew, memberSince, promo } = pending;
  const { payment } = payer;
  const layout = layOut(base, start);
  const years = memberSince ? wholeYearsBetween(memberSince, start) : 0;
  const circumstances = {
    layout,
    firstPeriod: true,
    autoRenew,
    years,
    familyPercent: familyPercent(pending, base, facts),
    promo,
    agreedPrice,
    promised,
    waived: payment === 'WAIVED',
  };
  const { lines, terms, subtotal } = pricePeriod(plan, base, circumstances, tenant);
  const joining = joiningFee(terms, pending.feeSettled ?? ZERO, payer, tenant);
  const settlement = settlementFor(member, currency, payment);
  const bill: Bill = {
    ...totalUp([...lines, ...joining.lines], [taxOn(terms.price, terms.tax), ...joining.taxed], settlement, tenant),
    subscriptionId,
    currency,
    periodStart: start,
    periodEnd: layout.end,
    grant: { type: 'FIRST_PERIOD', terms },
    fee: joining.fee,
    promo: null,
  };
  return { bill, subtotal, layout };
}

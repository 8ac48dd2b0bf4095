import type { Account } from '../../model/account.ts';
import { apply, recordOf } from '../../model/account.ts';
import type { Bill, Invoice, Line } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import { firstOf, lessLots } from '../../model/lots.ts';
import type { Payer } from '../../model/order.ts';
import type { Terms } from '../../model/period.ts';
import { withTax } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { Minor } from '../../platform/money.ts';
import { subtract, ZERO } from '../../platform/money.ts';
import { earn } from '../ledger/balance.ts';
import { lineWording } from '../prices/line-wording.ts';
import type { Taxed } from '../prices/total.ts';
import { taxOn } from '../prices/total.ts';

export interface JoiningFee {
  lines: Line[];
  taxed: Taxed[];
  fee: Bill['fee'];
}

/** The part of a contract's joining fee that is not settled yet, as a taxed line that no discount touches. */
export function joiningFee(
  { contract, tax }: Terms,
  settled: Minor,
  { payment, waiveJoiningFee }: Pick<Payer, 'payment' | 'waiveJoiningFee'>,
  { locale }: Tenant,
): JoiningFee {
  const settles = contract?.joiningFee ?? ZERO;
  const amount = subtract(settles, settled);
  if (amount <= 0) return { lines: [], taxed: [], fee: undefined };
  if (waiveJoiningFee || payment === 'WAIVED') return { lines: [], taxed: [], fee: { amount: ZERO, settles } };
  return {
    lines: [{ kind: 'FEE', description: lineWording[locale].joiningFee, amount }],
    taxed: [taxOn(amount, tax)],
    fee: { amount: withTax(amount, tax), settles },
  };
}

/** A fee is earned when it is paid, out of the newest money, and funds no day. Answers with the money that is left. */
export function earnFee(account: Account, { fee, currency, subscriptionId }: Invoice, funds: Lot[]): [Account, Lot[]] {
  if (!fee) return [account, funds];
  const earned = firstOf(funds.toReversed(), fee.amount);
  const settled = apply(account, { ...recordOf(account, subscriptionId), feeSettled: fee.settles });
  return [earn(settled, currency, earned), lessLots(funds, earned)];
}

/** For a fee that would go on a later invoice, as after a trial. */
export function withFeeWaived(
  subscription: Subscription,
  { joiningFee: fee }: Plan,
  { waiveJoiningFee }: Payer,
): Subscription {
  return waiveJoiningFee && fee && fee > (subscription.feeSettled ?? 0)
    ? { ...subscription, feeSettled: fee }
    : subscription;
}

import type { Account } from '../../model/account.ts';
import { recordsOf } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import { paymentOf, refundedOf } from '../../model/invoice.ts';
import type { Lot, Source } from '../../model/lots.ts';
import { worth } from '../../model/lots.ts';
import { currenciesOf, ledgerIn } from '../../model/member.ts';
import { fundsOf } from '../../model/period.ts';
import { firstUnusedDay, isLive } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Minor } from '../../platform/money.ts';
import { smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { lotsOf, unusedValue } from './spans.ts';

export interface Statement {
  currency: Currency;
  paid: Minor;
  opening: Minor;
  returned: Minor;
  earned: Minor;
  held: Minor;
  balance: Minor;
  /** What the balance came from. `invoice` is the one whose payment it was. */
  credits: { from: Source; invoice: Invoice | null; amount: Minor; atStripe: boolean }[];
}

function statementIn(history: Account, currency: Currency, today: CalendarDate): Statement {
  const { opening, earned, balance, atStripe, strays } = ledgerIn(history.member, currency);
  const invoices = recordsOf(history, 'invoice').filter((invoice) => invoice.currency === currency);
  const subscriptions = recordsOf(history, 'subscription').filter((subscription) => subscription.currency === currency);
  const funds = worth(fundsOf(subscriptions.flatMap(({ periods }) => periods)));
  const unused = subscriptions
    .filter(isLive)

    .flatMap((subscription) => unusedValue(subscription, firstUnusedDay(subscription, today)));
  const forDaysLeft = worth(lotsOf(unused));
  const credit =
    (atStripe: boolean) =>
    ({ from, amount }: Lot) => ({ from, amount, atStripe, invoice: invoices.find(({ id }) => id === from) ?? null });
  return {
    currency,
    paid: sum(...invoices.map((invoice) => paymentOf(invoice)?.amount ?? ZERO), ...strays.map(({ amount }) => amount)),
    opening,
    returned: sum(...invoices.map(refundedOf), ...strays.map(({ amount, refunded }) => smallest(amount, refunded))),
    earned: subtract(sum(earned, funds), forDaysLeft),
    held: sum(forDaysLeft, worth(invoices.flatMap(({ drawn }) => drawn))),
    balance: worth([...balance, ...atStripe]),
    credits: [...balance.map(credit(false)), ...atStripe.map(credit(true))],
  };
}

/**
 * Where a member's money is on a day, in each currency. The account must hold every subscription and invoice, and have
 * caught up with the calendar.
 */
export function statementOf(history: Account, today: CalendarDate): Statement[] {
  const held = recordsOf(history, 'subscription').filter(({ periods }) => periods.length > 0);
  const currencies = new Set([...currenciesOf(history.member), ...held.map(({ currency }) => currency)]);
  return [...currencies].toSorted().map((currency) => statementIn(history, currency, today));
}

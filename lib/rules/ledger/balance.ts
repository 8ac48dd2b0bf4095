import type { Account } from '../../model/account.ts';
import { apply, recordsOf } from '../../model/account.ts';
import type { Ledger } from '../../model/ledger.ts';
import type { Lot } from '../../model/lots.ts';
import { firstOf, joinLots, lessLots, lotOf, partFrom, worth } from '../../model/lots.ts';
import { ledgerIn } from '../../model/member.ts';
import { fundsOf } from '../../model/period.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Minor } from '../../platform/money.ts';
import { negate, subtract, sum } from '../../platform/money.ts';
import { withSpans } from './spans.ts';

// Money enters and leaves the balance here. Callers hold lots in hand between two of these calls, and must put all of
// them somewhere before the commit.

export function changeLedger(
  account: Account,
  currency: Currency,
  change: (ledger: Ledger) => Partial<Ledger>,
): Account {
  const { member } = account;
  const ledger = ledgerIn(member, currency);
  return apply(account, { ...member, ledgers: { ...member.ledgers, [currency]: { ...ledger, ...change(ledger) } } });
}

export const earn = (account: Account, currency: Currency, lots: Lot[]): Account =>
  lots.length === 0 ? account : changeLedger(account, currency, ({ earned }) => ({ earned: sum(earned, worth(lots)) }));

/** Brings in value that no payment to Dues stands behind. The caller must place a lot of that amount. */
export const addOpening = (account: Account, currency: Currency, amount: Minor): Account =>
  amount === 0 ? account : changeLedger(account, currency, ({ opening }) => ({ opening: sum(opening, amount) }));

/** Puts money in the place of what was carried, wherever that is still kept. The rest of it was earned already. */
function payOffCarried(before: Account, currency: Currency, money: Lot[]): Account {
  let left = money;
  const swap = (lots: Lot[]) => {
    const paid = firstOf(left, partFrom(lots, 'CARRIED'));
    left = lessLots(left, paid);
    return joinLots(lessLots(lots, lotOf('CARRIED', worth(paid))), paid);
  };
  const funded = recordsOf(before, 'subscription')
    .filter((held) => held.currency === currency && partFrom(fundsOf(held.periods), 'CARRIED') > 0)
    .map((held) => withSpans(held, (span) => ({ ...span, funds: swap(span.funds) })));
  const drawing = recordsOf(before, 'invoice')
    .filter((invoice) => invoice.currency === currency && partFrom(invoice.drawn, 'CARRIED') > 0)
    .map((invoice) => ({ ...invoice, drawn: swap(invoice.drawn) }));
  return changeLedger(apply(before, ...funded, ...drawing), currency, ({ balance }) => ({ balance: swap(balance) }));
}

/** Where lots hold both money and a debt, the money pays the debt. Answers with what is left of them. */
export function settleCarried(account: Account, currency: Currency, lots: Lot[]): [Account, Lot[]] {
  const paying = firstOf(lots, negate(partFrom(lots, 'CARRIED')));
  if (paying.length === 0) return [account, lots];
  return [payOffCarried(account, currency, paying), joinLots(lessLots(lots, paying), lotOf('CARRIED', worth(paying)))];
}

export function addToBalance(before: Account, currency: Currency, lots: Lot[]): Account {
  if (lots.length === 0) return before;
  const together = joinLots(ledgerIn(before.member, currency).balance, lots);
  const [account, balance] = settleCarried(
    changeLedger(before, currency, () => ({ balance: [] })),
    currency,
    together,
  );
  return changeLedger(account, currency, () => ({ balance }));
}

/** Goes with `addToBalance` where the lots come from a period, and neither an invoice nor a refund will show that. */
export const noteCredited = (account: Account, currency: Currency, lots: Lot[]): Account =>
  lots.length === 0
    ? account
    : changeLedger(account, currency, ({ credited = [] }) => ({ credited: joinLots(credited, lots) }));

/** Takes the oldest credit first. What the balance lacks is carried, and a negative amount brings that forward. */
export function drawOnBalance(account: Account, currency: Currency, amount: Minor): [Account, Lot[]] {
  if (amount === 0) return [account, []];
  const credit = firstOf(ledgerIn(account.member, currency).balance, amount);
  const drawn = joinLots(credit, lotOf('CARRIED', subtract(amount, worth(credit))));
  return [changeLedger(account, currency, ({ balance }) => ({ balance: lessLots(balance, drawn) })), drawn];
}

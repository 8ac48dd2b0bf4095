import { NO_CONTRACT } from '../../model/contract.ts';
import type { Invoice } from '../../model/invoice.ts';
import { EMPTY_LEDGER } from '../../model/ledger.ts';
import { lotOf } from '../../model/lots.ts';
import { type Member, NO_DETAILS } from '../../model/member.ts';
import type { Period, Terms } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { defaultSettings, type Tenant } from '../../model/tenant.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { dateAt, dayOfMonth, daysBetween } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';

// One item of format 1, as far as it can be upgraded by itself. That is enough to show it and to work out access. Its
// money needs the member's history, and waits for `openLedgers`.

type OldTerms = Omit<Terms, 'recurringPrice' | 'contract' | 'fixedDates'>;
type OldPeriod = OldTerms & Pick<Period, 'start' | 'end' | 'assumed' | 'creditsUsed'> & { frozenDays: number };

/** What format 1 knew of a subscription's money. */
export interface OldFunding {
  /** Null is money paid before Dues. `period` is the last that it is for. */
  funding: { invoiceId: Id<'inv'> | null; amount: Minor; period?: number }[];
  /** What changes of plan had moved to the balance from each invoice. */
  creditedBack: Record<Id<'inv'>, Minor>;
  frozenDays: number[];
}

export type UpgradedSubscription = Subscription & { format1?: OldFunding };
export type UpgradedInvoice = Invoice & { fromBalance?: Minor };

type OldSubscription = Omit<Subscription, 'periods'> &
  Omit<OldFunding, 'frozenDays'> & { periods: OldPeriod[]; announcedFor?: CalendarDate };

const upgradeTerms = (terms: OldTerms): Terms => ({
  ...terms,
  recurringPrice: terms.price,
  contract: null,
  fixedDates: null,
});

function upgradePeriod({ frozenDays, ...period }: OldPeriod, n: number, old: OldSubscription): Period {
  const { start, end } = period;
  const number = old.paidPeriodCount - (old.periods.length - 1 - n);
  const tried = old.trial !== null && number === 0;
  const days = end && old.planType === 'SUBSCRIPTION' ? Math.max(1, daysBetween(start, end) - frozenDays) : 0;
  const anchorDay = end && end !== old.periods.at(-1)?.end ? dayOfMonth(end) : old.anchorDay;
  return {
    ...period,
    ...upgradeTerms(period),
    kind: tried ? 'TRIAL' : period.assumed === undefined ? 'PAID' : 'IMPORTED',
    number,
    binding: null,
    bought: { at: old.createdAt, start, end, anchorDay, beganMembership: start === old.startDate },
    spans: tried ? [] : [{ end: end ?? start, days, wholeDays: days, funds: [], gone: [] }],
  };
}

function upgradeSubscription(old: OldSubscription): UpgradedSubscription {
  const { funding, creditedBack, announcedFor, periods, state, ...rest } = old;
  return {
    ...rest,
    state: state.status === 'CANCELLED' ? { ...state, endedOn: dateAt(state.at, 'UTC'), ranItsCourse: false } : state,
    periods: periods.map((period, n) => upgradePeriod(period, n, old)),
    notice: announcedFor ? { end: announcedFor, sentOn: announcedFor, promise: null } : null,
    toldPrice: null,
    format1: { funding, creditedBack, frozenDays: periods.map(({ frozenDays }) => frozenDays) },
  };
}

function upgradeMember({ balances, ...member }: Member & { balances: Record<string, Minor> }): Member {
  const ledgers = Object.entries(balances).map(([currency, amount]) => [
    currency,
    { ...EMPTY_LEDGER, balance: lotOf(amount > 0 ? 'OPENING' : 'CARRIED', amount) },
  ]);
  return { ...member, ...NO_DETAILS, ledgers: Object.fromEntries(ledgers), ledgersPending: true, creditMoves: [] };
}

const upgradeInvoice = ({ grant, ...invoice }: Invoice): Invoice => ({
  ...invoice,
  grant: { ...grant, terms: upgradeTerms(grant.terms) },
  drawn: [],
  givenNumber: String(invoice.number),
});

const upgrades: Record<string, (doc: never) => object> = {
  tenant: (tenant: Tenant): Tenant => ({ ...defaultSettings, ...tenant, logoHash: null, predatesBooks: true }),
  member: upgradeMember,
  subscription: upgradeSubscription,
  invoice: upgradeInvoice,
  plan: (plan: Plan): Plan => ({ ...NO_CONTRACT, ...plan, seats: null, waitersUnlisted: true }),
};

export const fromFormat1 = (doc: Record<string, unknown>): object => upgrades[String(doc.kind)]?.(doc as never) ?? doc;

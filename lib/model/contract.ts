import type { CalendarDate } from '../platform/calendar.ts';
import type { Minor } from '../platform/money.ts';

export const FIRST_PERIOD_PRICINGS = ['PRORATED', 'FULL'] as const;
export const MEMBER_FREEZE = ['NEVER', 'REQUEST', 'SELF'] as const;

/** What a plan asks of its members beyond its price. A subscription keeps these as it bought them. */
export interface Contract {
  joiningFee: Minor | null;
  commitmentPeriods: number | null;
  noticeDays: number | null;
  earlyExitFee: Minor | null;
}

/** The day on which a plan renews for everyone, and what the part-period before the first such day costs. */
export interface FixedDates {
  billingDay: number;
  billingMonth: number | null;
  firstPeriod: (typeof FIRST_PERIOD_PRICINGS)[number];
  rolloverDays: number;
}

export interface ContractFields extends Contract, Omit<FixedDates, 'billingDay'> {
  billingDay: number | null;
  memberFreeze: (typeof MEMBER_FREEZE)[number];
  requiresApproval: boolean;
}

export const NO_CONTRACT: ContractFields = {
  joiningFee: null,
  commitmentPeriods: null,
  noticeDays: null,
  earlyExitFee: null,
  billingDay: null,
  billingMonth: null,
  firstPeriod: 'PRORATED',
  rolloverDays: 0,
  memberFreeze: 'NEVER',
  requiresApproval: false,
};

/** The fields that ask for something. A fee or a count of 0 does not. */
export const contractFieldsSet = (fields: Partial<ContractFields>): (keyof ContractFields)[] =>
  (Object.keys(NO_CONTRACT) as (keyof ContractFields)[]).filter(
    (name) => Boolean(fields[name]) && fields[name] !== NO_CONTRACT[name],
  );

export function contractOf({
  joiningFee,
  commitmentPeriods,
  noticeDays,
  earlyExitFee,
}: ContractFields): Contract | null {
  return joiningFee || commitmentPeriods || noticeDays
    ? { joiningFee, commitmentPeriods, noticeDays, earlyExitFee }
    : null;
}

export function fixedDatesOf({
  billingDay,
  billingMonth,
  firstPeriod,
  rolloverDays,
}: ContractFields): FixedDates | null {
  return billingDay ? { billingDay, billingMonth, firstPeriod, rolloverDays } : null;
}

/** What holds a member to their membership. It passes from period to period, and a change of plan can only add to it. */
export interface Binding {
  /** Always the end of a period. */
  commitmentEnd: CalendarDate | null;
  /** On fixed dates, where freezes have moved that end to. It keeps short freezes from costing a period each. */
  exactEnd?: CalendarDate;
  noticeDays: number;
  earlyExitFee: Minor | null;
}

/** A freeze that has not begun. */
export interface FreezeDates {
  startsOn: CalendarDate;
  resumeOn: CalendarDate;
}

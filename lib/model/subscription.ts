import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import { invariant } from '../platform/refusal.ts';
import type { Actor } from './actor.ts';
import type { Binding, FreezeDates } from './contract.ts';
import type { Period, Terms } from './period.ts';
import type { PlanType } from './plan.ts';
import type { Promo } from './promo-code.ts';

export const SUBSCRIPTION_STATUSES = [
  'PENDING',
  'TRIAL',
  'ACTIVE',
  'PAST_DUE',
  'DEBT',
  'PAUSED',
  'EXPIRED',
  'CANCELLED',
] as const;
export type SubscriptionStatus = (typeof SUBSCRIPTION_STATUSES)[number];

interface Unpaid {
  invoiceId: Id<'inv'>;
  amountDue: Minor;
  declinedCardId: string;
  /** The invoice's debit was reversed, so access does not follow the paid-through date. There is none from `keptOutFrom`. */
  reversed?: { graceEndsOn: CalendarDate | null; keptOutFrom: CalendarDate } | undefined;
}

export type SubscriptionState =
  | { status: 'PENDING' }
  | { status: 'TRIAL' }
  | { status: 'ACTIVE' }
  | ({ status: 'PAST_DUE'; retryOn: CalendarDate[]; mayResend: boolean } & Unpaid)
  | ({ status: 'DEBT' } & Unpaid)
  | { status: 'PAUSED'; since: CalendarDate; resumeOn: CalendarDate }
  | { status: 'EXPIRED' }
  | {
      status: 'CANCELLED';
      at: Instant;
      reason: string | null;
      /** The first day that was not used, as of which a refund is worked out. */
      endedOn: CalendarDate;
      /** Nobody cut it short, so access holds through E. */
      ranItsCourse: boolean;
    };

export interface NoticedPrice {
  planId: Id<'plan'>;
  /** Before any promo code, tax and balance. */
  subtotal: Minor;
  total: Minor;
}

export interface CommittedDates {
  start: CalendarDate;
  end: CalendarDate;
  anchorDay: number;
  commitmentEnd: CalendarDate;
}

export interface Subscription {
  kind: 'subscription';
  version: number;
  id: Id<'sub'>;
  memberId: Id<'mem'>;
  /** The plan held, as of the last commit. */
  planId: Id<'plan'>;
  planType: PlanType;
  billedBy: 'DUES' | 'STRIPE';
  /** Stripe's own subscription, if it bills this one or once did. */
  stripe?: StripeLink;
  currency: Currency;
  priceAtPurchase: Minor;
  state: SubscriptionState;
  /** The current period, then any that is paid ahead. A freeze keeps each that it has reached. Empty until it begins. */
  periods: Period[];
  /** Counts every period that was ever granted, so it never goes back. */
  paidPeriodCount: number;
  /** With `paidPeriodCount`, this makes the next invoice's key. */
  invoicesSinceLastPeriod: number;
  startDate: CalendarDate | null;
  /** The start of the unbroken run that loyalty and the freeze allowance count from. */
  memberSince: CalendarDate | null;
  anchorDay: number;
  autoRenew: boolean;
  trial: { start: CalendarDate; end: CalendarDate } | null;
  /** A code that still has periods to apply to. */
  promo: Promo | null;
  cancelAtPeriodEnd: { reason: string | null; actor: Actor } | null;
  /** The member has said that they are leaving, while a commitment or notice held them. */
  noticeGiven?: {
    /** The day that the notice runs to. */
    until: CalendarDate;
    by: 'CANCELLING' | 'SWITCHING_OFF';
    /** A freeze was made after it, which must not take away a period that it owes. */
    waitsForFreeze?: true;
    /** The saved card pays for the periods that are left, although renewal has been switched off. */
    keepsPaying: boolean;
  };
  scheduledPlanId: Id<'plan'> | null;
  /** The waiting change is a downgrade, which also waits for the commitment's end. */
  scheduledAfterCommitment?: boolean;
  /** How much of a joining fee has been paid or waived in this unbroken membership. */
  feeSettled?: Minor;
  /** With `interrupted`, it is the rest of a freeze that made way for an unpaid renewal. */
  plannedFreeze?: FreezeDates & { interrupted?: true };
  freezeRequest?: FreezeDates & { taskId: Id<'task'> };
  /** While a purchase waits for approval. It has a task once any card has been saved. */
  application?: { terms: Terms; mostPrice: Minor; mostTotal: Minor; rolledOver: boolean; taskId: Id<'task'> | null };
  freezes: { from: CalendarDate; to: CalendarDate }[];
  /** Notices dated on or before this day are sent or passed over. */
  noticedThrough: CalendarDate | null;
  /** The latest notice of an automatic charge. `promise` is null if it was passed over, or if Stripe sets the amount. */
  notice: {
    end: CalendarDate;
    sentOn: CalendarDate;
    promise: NoticedPrice | null;
    /** What notices of the same charge promised for other plans. */
    earlier?: NoticedPrice[];
  } | null;
  /** The next period's price with tax as the member last heard it, where that is not what the last period's terms say. */
  toldPrice: { planId: Id<'plan'>; amount: Minor } | null;
  /** Bought within the grace of the one before, so that the member neither left nor joined. */
  continuesEarlier?: true;
  continuedLater?: true;
  toldPlanEnds: boolean;
  /** What staff's last edits made of a commitment's dates. It is out of date once anything else has moved them. */
  edited?: { from: CommittedDates; to: CommittedDates };
  /** A reversed debit kept the member out beyond E, so the next period starts on the day that it is paid for. */
  restarts?: true | undefined;
  /** When a renewal was last paid other than automatically and on time. */
  renewedAt: Instant | null;
  createdAt: Instant;
  /** Set by each commit that changes it. */
  updatedAt?: Instant;
}

export const statusOf = (subscription: Subscription): SubscriptionStatus => subscription.state.status;
export const hasStatus = (subscription: Subscription, ...statuses: SubscriptionStatus[]) =>
  statuses.includes(statusOf(subscription));
export const isLive = (subscription: Subscription): boolean => !hasStatus(subscription, 'CANCELLED', 'EXPIRED');
export const isMembership = ({ planType }: Subscription): boolean => planType === 'SUBSCRIPTION';
export const isPack = ({ planType }: Subscription): boolean => planType === 'CLASS_PACK' || planType === 'DROP_IN';

/** Set while a reversed debit is what keeps it `PAST_DUE` or in `DEBT`. */
export const reversedIn = ({ state }: Subscription): Unpaid['reversed'] =>
  'reversed' in state ? state.reversed : undefined;

/** E: the day through which the subscription is paid. Null before it begins and when it never ends. */
export const paidThrough = ({ periods }: Subscription): CalendarDate | null => periods.at(-1)?.end ?? null;

export function lastPeriod({ periods }: Subscription): Period {
  const period = periods.at(-1);
  invariant(period, 'a subscription that began has a period');
  return period;
}

/** The period that a day falls in, or the nearest one. */
export const periodOn = ({ periods }: Subscription, day: CalendarDate): Period | null =>
  periods.findLast(({ start }) => start <= day) ?? periods[0] ?? null;

/** A period paid ahead on another plan brings that plan with it on its first day. */
export const planIdOn = (subscription: Subscription, day: CalendarDate): Id<'plan'> =>
  (hasStatus(subscription, 'PAUSED', 'CANCELLED') ? null : periodOn(subscription, day)?.planId) ?? subscription.planId;

/** Nothing has been paid for beyond a trial. */
export const isOnlyTried = ({ periods }: Subscription): boolean => periods.at(-1)?.kind === 'TRIAL';

/** The first day that has not been used. It stands still in a freeze, and for good once access has ended. */
export function firstUnusedDay({ state }: Subscription, today: CalendarDate): CalendarDate {
  if (state.status === 'PAUSED') return state.since;
  return state.status === 'CANCELLED' ? state.endedOn : today;
}

/** Stripe's subscription, as it was last read. */
/** What staff are asked to do to a subscription in Stripe's dashboard. */
export type StaffAsk = 'STOP' | 'END' | 'GO_ON' | 'KEEP_PLAN' | 'CARD' | 'FINALIZE';

export interface StripeLink {
  account: string;
  id: string;
  /** The plan that each of its prices has stood for. A plan's own price may have been replaced since. */
  plans: Record<string, Id<'plan'>>;
  amount: Minor;
  periodEnd: CalendarDate | null;
  /** It will bill no further period. */
  ends: boolean;
  ended: boolean;
  nextPlanId: Id<'plan'> | null;
  cardId: string | null;
  unpaid: { id: string; failures: number } | null;
  /** Invoices made before this second need no more attention. */
  invoicesFrom: number;
  /** Null when it must be read at once. */
  readOn: CalendarDate | null;
  takeOver: boolean;
  /** It billed a period after Dues had taken over, because someone at Stripe undid its ending. */
  overran: boolean;
  /** Dues asked for its ending though nobody had cancelled, as for an archived plan. It is noted before it is sent. */
  endAsked?: boolean;
  /** Its member may no longer be charged, so Stripe must not retry the renewal that is past due. */
  retriesStopped?: boolean;
  /** A connected account made it itself, so Dues may not change or cancel it. */
  readOnly?: boolean;
  /** Stripe refused what Dues last told it. */
  refused?: boolean;
  /** What the open task about it asks for. */
  asked?: StaffAsk | null;
  /** Stripe cannot finalize one of its invoices, and so collects nothing. */
  unfinalized?: boolean;
  /** The invoice of a change of plan that waits for the member to confirm it with their bank. */
  offerId?: string | null;
  /** Someone at Stripe has paused it, or its collection. */
  paused?: boolean;
  /** Unpaid invoices that do not bear on the membership. They are left to Stripe, and recorded only if they are paid. */
  arrears?: string[];
  /** The latest invoice when an existing subscription was linked. What came before is not Dues's to act on. */
  linkedAt?: { invoiceId: string; created: number; failures: number };
}

export const hasFixedDates = ({ periods }: Subscription): boolean => Boolean(periods.at(-1)?.fixedDates);

/** Whether E draws nearer. A freeze stops that, except where the dates are fixed. */
export const isRunning = (subscription: Subscription): boolean =>
  hasStatus(subscription, 'ACTIVE', 'TRIAL') || (hasStatus(subscription, 'PAUSED') && hasFixedDates(subscription));

export const bindingOf = ({ periods }: Subscription): Binding | null => periods.at(-1)?.binding ?? null;

export const isAwaitingApproval = (subscription: Subscription): boolean =>
  hasStatus(subscription, 'PENDING') && Boolean(subscription.application?.taskId);

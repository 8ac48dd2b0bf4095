import { type Account, about, apply, type Facts } from '../../model/account.ts';
import type { ComingCharge } from '../../model/account-events.ts';
import type { Chore } from '../../model/chore.ts';
import { event, type NewEvent } from '../../model/event.ts';
import {
  hasFixedDates,
  hasStatus,
  isMembership,
  isOnlyTried,
  isRunning,
  lastPeriod,
  paidThrough,
  type Subscription,
} from '../../model/subscription.ts';
import { addDays, type CalendarDate, daysBetween } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { isBound, isTooLateToLeave, leavesOnE } from '../contracts/binding.ts';
import { graceEndsOn } from '../subscriptions/grace.ts';
import { startsByE } from '../subscriptions/thaw.ts';
import { comingCharge } from './automatic.ts';
import { withNoticeOf } from './price-news.ts';
import { renewalBill, renewalPlan, withPriceTold } from './renewal-bill.ts';

interface Notice {
  on: CalendarDate;
  /** After this day it is no longer true, and is not sent. */
  until: CalendarDate;
  event(): NewEvent;
  /** It tells of the coming charge. That goes even if its day was passed over, as when the dates are edited. */
  announcement?: true;
}

export const FIRST_REMINDER_DAYS = 30;
const REMINDER_DAYS = [FIRST_REMINDER_DAYS, 14, 7, 1, 0];
const TRIAL_ENDING_DAYS = 3;

function reminders({ member }: Account, subscription: Subscription, end: CalendarDate, facts: Facts): Notice[] {
  const graceEnd = graceEndsOn(subscription, facts) ?? end;
  const midGrace = graceEnd > end ? [addDays(end, Math.ceil(daysBetween(end, graceEnd) / 2))] : [];
  const reminded = () => {
    const renewal = {
      plan: renewalPlan(subscription, facts),
      paidOn: facts.today,
      due: false,
      payment: 'CARD',
      promo: null,
    } as const;
    const amount = money(renewalBill(member, subscription, renewal, facts).total, subscription.currency);
    return event('RENEWAL_REMINDED', {
      ...about(subscription, facts),
      periodEnd: end,
      daysLeft: daysBetween(facts.today, end),
      graceEndsOn: graceEnd,
      amount,
      final: facts.today >= (midGrace[0] ?? end),
      ...(isBound(subscription, facts) && { held: true }),
    });
  };
  return [...REMINDER_DAYS.map((days) => addDays(end, -days)), ...midGrace].map((on) => ({
    on,
    until: graceEnd,
    event: reminded,
  }));
}

/** A week before E, and for a period of six months or more also 30 days before. */
function announcements(subscription: Subscription, charge: ComingCharge, facts: Facts): Notice[] {
  const { notice, periods } = subscription;
  const { on: end } = charge;
  const duration = isOnlyTried(subscription) ? null : periods.at(-1)?.duration;
  const long = duration && duration.value >= (duration.type === 'MONTHS' ? 6 : 180);
  const announced = () =>
    event('RENEWAL_ANNOUNCED', {
      ...about(subscription, facts),
      charge,
      ...(isTooLateToLeave(subscription, facts) && { held: true }),
    });
  return (long ? [30, 7] : [7])
    .map((days): Notice => ({ on: addDays(end, -days), until: addDays(end, -1), event: announced, announcement: true }))
    .filter(({ on }) => charge.amount.minor > 0 && (notice?.end !== end || notice.sentOn < on));
}

function noticesFor(
  account: Account,
  subscription: Subscription,
  charge: ComingCharge | null,
  end: CalendarDate,
  facts: Facts,
): Notice[] {
  const announced = charge ? announcements(subscription, charge, facts) : [];
  if (!hasStatus(subscription, 'TRIAL'))
    return charge
      ? announced
      : reminders(account, subscription, end, facts).filter(({ on }) => !isOnlyTried(subscription) || on > end);

  const short = daysBetween(lastPeriod(subscription).start, end) <= TRIAL_ENDING_DAYS;
  const ending = () => event('TRIAL_ENDING', { ...about(subscription, facts), trialEnd: end, charge });
  return [
    ...announced,
    { on: addDays(end, short ? -1 : -TRIAL_ENDING_DAYS), until: charge ? addDays(end, -1) : end, event: ending },
  ];
}

/** Each notice goes once. Those on or before the period's first day are left out, and after an outage only the latest goes. */
export function noticeChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const end = paidThrough(subscription);
  const renewable =
    isMembership(subscription) &&
    (isRunning(subscription) || hasStatus(subscription, 'EXPIRED')) &&
    !leavesOnE(subscription, facts);
  // A freeze that starts by E is about to move it.
  const moving = startsByE(subscription) && !hasFixedDates(subscription);
  if (!end || !renewable || moving || subscription.id !== account.member.membershipId) return null;

  const { start } = lastPeriod(subscription);
  const charge = comingCharge(account.member, subscription, facts);
  const unsent = noticesFor(account, subscription, charge, end, facts).filter(
    ({ on, until, announcement }) =>
      on > start && (announcement || on > (subscription.noticedThrough ?? start)) && until >= facts.today,
  );
  const notice = unsent.findLast(({ on }) => on <= facts.today) ?? unsent[0];
  if (!notice) return null;
  const run = (due: Account) => {
    // A trial's last notice names the charge too, so it stands in for an announcement that was missed.
    const sent = notice.event();
    // A reminder names the price too, and a period that the member is held to is invoiced without their asking.
    const namesPrice = sent.type === 'RENEWAL_REMINDED' && isBound(subscription, facts);
    const reminded = namesPrice ? withPriceTold(subscription, facts) : subscription;
    const told = charge ? withNoticeOf(subscription, charge, facts) : reminded;
    return apply(due, { ...told, noticedThrough: facts.today }, sent);
  };
  return { on: notice.on, type: 'NOTICE', run };
}

/** Members of an archived plan finish the period that they paid for, and are told beforehand. */
export function planEndingChore(subscription: Subscription, facts: Facts): Chore | null {
  const periodEnd = paidThrough(subscription);
  const renewable =
    isMembership(subscription) &&
    isRunning(subscription) &&
    (!subscription.cancelAtPeriodEnd || subscription.noticeGiven !== undefined);
  if (!periodEnd || !renewable || subscription.toldPlanEnds) return null;
  const plan = renewalPlan(subscription, facts);
  if (plan.status !== 'ARCHIVED') return null;
  const told = event('PLAN_ENDING_ANNOUNCED', { ...about({ ...subscription, planId: plan.id }, facts), periodEnd });
  return { on: facts.today, type: 'NOTICE', run: (due) => apply(due, { ...subscription, toldPlanEnds: true }, told) };
}

import { type Account, about, apply, type Facts } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event, type NewEvent } from '../../model/event.ts';
import { hasStatus, isMembership, lastPeriod, paidThrough, type Subscription } from '../../model/subscription.ts';
import { addDays, type CalendarDate, daysBetween } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { graceEndsOn } from '../subscriptions/grace.ts';
import { comingCharge } from './automatic.ts';
import { renewalBill, renewalPlan } from './renewal-bill.ts';

interface Notice {
  on: CalendarDate;
  /** After this day it is no longer true, and is not sent. */
  until: CalendarDate;
  event(): NewEvent;
  /** A coming charge is announced even if its day was passed over, as when the dates are edited. */
  announcement?: true;
}

const REMINDER_DAYS = [30, 14, 7, 1, 0];
export const ANNOUNCEMENT_DAYS = 7;
const TRIAL_ENDING_DAYS = 3;

function reminders({ member }: Account, subscription: Subscription, end: CalendarDate, facts: Facts): Notice[] {
  const graceEnd = graceEndsOn(subscription, facts) ?? end;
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
    });
  };
  const midGrace = graceEnd > end ? [addDays(end, Math.ceil(daysBetween(end, graceEnd) / 2))] : [];
  return [...REMINDER_DAYS.map((days) => addDays(end, -days)), ...midGrace].map((on) => ({
    on,
    until: graceEnd,
    event: reminded,
  }));
}

function noticesFor(account: Account, subscription: Subscription, end: CalendarDate, facts: Facts): Notice[] {
  const charge = comingCharge(account.member, subscription, facts);
  const until = addDays(end, -1);
  const announcements: Notice[] = [];
  if (charge && charge.amount.minor > 0 && subscription.announcedFor !== end) {
    const announced = () => event('RENEWAL_ANNOUNCED', { ...about(subscription, facts), charge });
    announcements.push({ on: addDays(end, -ANNOUNCEMENT_DAYS), until, event: announced, announcement: true });
  }
  if (!hasStatus(subscription, 'TRIAL')) {
    const onlyTried = subscription.trial !== null && subscription.paidPeriodCount === 0;
    return charge
      ? announcements
      : reminders(account, subscription, end, facts).filter(({ on }) => !onlyTried || on > end);
  }
  const short = daysBetween(lastPeriod(subscription).start, end) <= TRIAL_ENDING_DAYS;
  const ending = () => event('TRIAL_ENDING', { ...about(subscription, facts), trialEnd: end, charge });
  return [
    ...announcements,
    { on: addDays(end, short ? -1 : -TRIAL_ENDING_DAYS), until: charge ? until : end, event: ending },
  ];
}

/** Each notice goes once. Those on or before the period's first day are left out, and after an outage only the latest goes. */
export function noticeChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const end = paidThrough(subscription);
  const renewable =
    isMembership(subscription) &&
    hasStatus(subscription, 'ACTIVE', 'TRIAL', 'EXPIRED') &&
    !subscription.cancelAtPeriodEnd;
  if (!end || !renewable || subscription.id !== account.member.membershipId) return null;

  const { start } = lastPeriod(subscription);
  const unsent = noticesFor(account, subscription, end, facts).filter(
    ({ on, until, announcement }) =>
      on > start && (announcement || on > (subscription.noticedThrough ?? start)) && until >= facts.today,
  );
  const notice = unsent.findLast(({ on }) => on <= facts.today) ?? unsent[0];
  if (!notice) return null;
  // A trial's last notice names the charge too, so it stands in for an announcement that was missed.
  const announced = unsent.some(({ announcement }) => announcement) && { announcedFor: end };
  return {
    on: notice.on,
    type: 'NOTICE',
    run: (due) => apply(due, { ...subscription, ...announced, noticedThrough: facts.today }, notice.event()),
  };
}

/** Members of an archived plan finish the period that they paid for, and are told beforehand. */
export function planEndingChore(subscription: Subscription, facts: Facts): Chore | null {
  const periodEnd = paidThrough(subscription);
  const renewable =
    isMembership(subscription) && hasStatus(subscription, 'ACTIVE', 'TRIAL') && !subscription.cancelAtPeriodEnd;
  if (!periodEnd || !renewable || subscription.toldPlanEnds) return null;
  const plan = renewalPlan(subscription, facts);
  if (plan.status !== 'ARCHIVED') return null;
  const told = event('PLAN_ENDING_ANNOUNCED', { ...about({ ...subscription, planId: plan.id }, facts), periodEnd });
  return { on: facts.today, type: 'NOTICE', run: (due) => apply(due, { ...subscription, toldPlanEnds: true }, told) };
}

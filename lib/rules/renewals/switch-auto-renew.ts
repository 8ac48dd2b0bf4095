import type { Account, Facts } from '../../model/account.ts';
import { about, apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { requireNotArchived } from '../../model/member.ts';
import type { Subscription } from '../../model/subscription.ts';
import { paidThrough } from '../../model/subscription.ts';
import { isBound, isLeaving, withNoticeGiven } from '../contracts/binding.ts';
import { leavingEvent } from '../contracts/way-out.ts';
import { neverRenews, requireStatus } from '../subscriptions/refusals.ts';

/** For staff, a dispute and the like. Off means that no card is charged, though periods that are owed are still invoiced. */
export function switchAutoRenew(account: Account, subscription: Subscription, enabled: boolean, facts: Facts): Account {
  const { noticeGiven: given, cancelAtPeriodEnd } = subscription;
  const stands = given && (!enabled || cancelAtPeriodEnd);
  const noticeGiven = stands
    ? { ...given, by: enabled ? ('CANCELLING' as const) : given.by, keepsPaying: false }
    : undefined;
  if (subscription.autoRenew === enabled)
    return given?.keepsPaying ? apply(account, { ...subscription, noticeGiven }) : account;
  return apply(
    account,
    { ...subscription, autoRenew: enabled, noticeGiven },
    event('AUTO_RENEW_SWITCHED', { ...about(subscription, facts), enabled }),
  );
}

/** A member who switches renewal off gives notice, and their card pays for the periods that they are held to. */
export function chooseAutoRenew(
  account: Account,
  subscription: Subscription,
  enabled: boolean,
  facts: Facts,
  { asStaff } = { asStaff: false },
): Account {
  requireStatus(subscription, 'ACTIVE', 'TRIAL', 'PAST_DUE', 'DEBT', 'PAUSED', 'EXPIRED');
  if (enabled) requireNotArchived(account.member);
  if (enabled && !paidThrough(subscription)) throw neverRenews();
  if (enabled || asStaff) return switchAutoRenew(account, subscription, enabled, facts);
  if (!subscription.autoRenew) return account;

  const switched = switchAutoRenew(account, subscription, false, facts);
  const leaving = { ...withNoticeGiven(subscription, 'SWITCHING_OFF', facts), autoRenew: false };
  const isNews = isBound(leaving, facts) && !isLeaving(subscription);
  return apply(switched, leaving, ...(isNews ? [leavingEvent(leaving, null, facts)] : []));
}

import { type Account, about, apply, type Facts } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { requireNotArchived } from '../../model/member.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { neverRenews, requireStatus } from '../subscriptions/refusals.ts';

export function switchAutoRenew(account: Account, subscription: Subscription, enabled: boolean, facts: Facts): Account {
  if (subscription.autoRenew === enabled) return account;
  return apply(
    account,
    { ...subscription, autoRenew: enabled },
    event('AUTO_RENEW_SWITCHED', { ...about(subscription, facts), enabled }),
  );
}

export function chooseAutoRenew(account: Account, subscription: Subscription, enabled: boolean, facts: Facts): Account {
  requireStatus(subscription, 'ACTIVE', 'TRIAL', 'PAST_DUE', 'DEBT', 'PAUSED', 'EXPIRED');
  if (enabled) requireNotArchived(account.member);
  if (enabled && !paidThrough(subscription)) throw neverRenews();
  return switchAutoRenew(account, subscription, enabled, facts);
}

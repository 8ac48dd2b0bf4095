import type { Account, Facts } from '../../model/account.ts';
import { about, apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isAwaitingApproval } from '../../model/subscription.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';

/** The application has come to what it asked for: a paid period or a trial. */
export function closeApplication(account: Account, pending: Subscription, facts: Facts): Account {
  if (!isAwaitingApproval(pending)) return account;
  return apply(
    closeTasksAbout(account, 'APPLICATION', pending.id, facts),
    event('APPLICATION_APPROVED', about(pending, facts)),
  );
}

import type { AccountRecord } from '../../model/account.ts';
import type { Source } from '../../model/lots.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Task } from '../../model/task.ts';
import { isFundedBy } from '../../rules/ledger/money-back.ts';
import { memberListing } from '../../store/account-items.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/**
 * Loads what a payment's going back may change and the working set lacks: subscriptions that it funds, such as a pack
 * that is used up, and tasks about refunds and disputes. Call it inside the decision, and go on from `open.account`.
 */
export async function includeFundedBy(open: OpenAccount, sources: Source[]): Promise<void> {
  const all = <T extends AccountRecord>(prefix: string) =>
    open.context.store.all<T>(memberListing(open.account.member.id, prefix));
  const [subscriptions, tasks] = await Promise.all([all<Subscription>('sub'), all<Task>('task')]);
  const funded = subscriptions.filter((subscription) => sources.some((source) => isFundedBy(subscription, source)));
  const failures = tasks.filter(
    ({ taskKind, completedAt }) => (taskKind === 'REFUND_FAILED' && !completedAt) || taskKind === 'DISPUTE',
  );
  await open.include(...[...funded, ...failures].map(({ id }) => id));
}

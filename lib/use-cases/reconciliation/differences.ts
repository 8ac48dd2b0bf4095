import type { Id } from '../../platform/ids.ts';
import type { Difference } from '../../rules/reconciliation/differences.ts';
import { noteDifference, taskFor, taskIdFor } from '../../rules/reconciliation/differences.ts';
import { members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { nobody, openClubTask } from '../tasks/club-task.ts';

export async function reportDifference(context: Context, memberId: Id<'mem'> | null, difference: Difference) {
  const { type, about } = difference;
  context.services.log.info('Stripe and Dues differ', { type, about });
  context.services.log.count('Differences');
  const member = memberId && (await context.store.get(members, { id: memberId }));
  if (!member) return openClubTask(context, taskFor(nobody(context), difference));
  const open = await OpenAccount.of(context, member.id, [taskIdFor(member.id, about)]);
  await open.change((account, facts) => noteDifference(account, difference, facts));
}

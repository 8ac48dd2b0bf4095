import type { AccountRecord } from '../../model/account.ts';
import { apply } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import { retryOnConflict, WriteConflict } from '../../platform/table/writes.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import type { Statement } from '../../rules/ledger/statement.ts';
import { statementOf } from '../../rules/ledger/statement.ts';
import { memberListing, members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';

/** Where a member's money is today, from all their subscriptions and invoices. */
export async function readLedger(context: Context, memberId: Id<'mem'>): Promise<Statement[]> {
  const { store } = context;
  return retryOnConflict(async () => {
    const { account, facts } = await OpenAccount.of(context, memberId);
    const records = await Promise.all(
      ['sub', 'inv'].map((prefix) => store.all<AccountRecord>(memberListing(memberId, prefix))),
    );
    const member = await store.get(members, { id: memberId });
    if (member?.version !== account.member.version) throw new WriteConflict('The account changed while it was read');
    const current = catchUpWithCalendar(account, facts);
    return statementOf(apply({ ...current, records: records.flat() }, ...current.records), facts.today);
  });
}

import type { Account } from '../../model/account.ts';
import { recordOf } from '../../model/account.ts';
import type { RefundChoice } from '../../model/cancellation-request.ts';
import type { Id } from '../../platform/ids.ts';
import type { Money } from '../../platform/money.ts';
import { money, ZERO } from '../../platform/money.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { approveRequest, paymentsBehind } from '../../rules/cancellation-requests/approve-request.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { catchUpWithBiller } from '../payments/follow-biller.ts';
import { includeFundedBy } from '../payments/include-funded.ts';
import { pursueAll } from '../payments/pursue.ts';

async function decide(open: OpenAccount, id: Id<'req'>, choice: RefundChoice | undefined): Promise<Account> {
  const request = recordOf(open.account, id);
  const payments = paymentsBehind(open.account, request);
  await open.include(...payments);
  await includeFundedBy(open, payments);
  const { facts } = open;
  const account = catchUpWithCalendar(open.account, facts);
  return approveRequest(account, request, choice ?? (request.refundRequested ? 'FULL' : 'NONE'), facts);
}

export async function approve(open: OpenAccount, id: Id<'req'>, choice: RefundChoice | undefined): Promise<void> {
  // A charge that is under way may turn out to have bought a period.
  await pursueAll(open);
  await catchUpWithBiller(open, recordOf(open.account, id).subscriptionId);
  await open.change(() => decide(open, id, choice));
  await pursueAll(open);
}

/** What approving would refund, from the rule that would do it. */
export async function previewApproval(
  open: OpenAccount,
  id: Id<'req'>,
  choice: RefundChoice | undefined,
): Promise<Money> {
  const approved = await decide(open, id, choice);
  const { state, subscriptionId } = recordOf(approved, id);
  return (state.status === 'APPROVED' && state.refund) || money(ZERO, recordOf(approved, subscriptionId).currency);
}

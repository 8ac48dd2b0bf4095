import { recordOf } from '../../model/account.ts';
import { SYSTEM } from '../../model/actor.ts';
import type { RefundChoice } from '../../model/cancellation-request.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import type { Id } from '../../platform/ids.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { approveRequest } from '../../rules/cancellation-requests/decide-request.ts';
import { memberListing } from '../../store/account-items.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { catchUpWithBiller } from '../payments/follow-biller.ts';
import { pursueAll } from '../payments/pursue.ts';

async function latestPayment(open: OpenAccount, subscriptionId: Id<'sub'>): Promise<Invoice | null> {
  const invoices = await open.context.store.all<Invoice>(memberListing(open.account.member.id, 'inv'));
  const paid = invoices.filter(
    (invoice) => invoice.subscriptionId === subscriptionId && (paymentOf(invoice)?.amount ?? 0) > 0,
  );
  const [latest] = paid.toSorted((a, b) => b.number - a.number);
  if (!latest) return null;
  await open.include(latest.id);
  return recordOf(open.account, latest.id);
}

export async function approve(
  open: OpenAccount,
  requestId: Id<'req'>,
  choice: RefundChoice | undefined,
): Promise<void> {
  // A charge that is under way may turn out to be the latest payment.
  await pursueAll(open);
  await catchUpWithBiller(open, recordOf(open.account, requestId).subscriptionId);
  await open.change(catchUpWithCalendar, SYSTEM);
  await open.change(async (account, facts) => {
    const request = recordOf(account, requestId);
    const latest = await latestPayment(open, request.subscriptionId);
    return approveRequest(open.account, request, latest, choice ?? (request.refundRequested ? 'FULL' : 'NONE'), facts);
  });
  await pursueAll(open);
}

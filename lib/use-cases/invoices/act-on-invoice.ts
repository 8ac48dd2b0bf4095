import { recordOf } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Id } from '../../platform/ids.ts';
import { payOpenInvoice, writeOff } from '../../rules/invoices/open-invoice.ts';
import type { Context } from '../../store/context.ts';
import type { PayingOptions } from '../accounts/biller.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { catchUpWithBiller } from '../payments/follow-biller.ts';
import type { PayingResult } from '../payments/paying-call.ts';
import { payingCall } from '../payments/paying-call.ts';
import { pursueAll } from '../payments/pursue.ts';

export const openAccountOfInvoice = (context: Context, id: Id<'inv'>) =>
  OpenAccount.holding(context, id, 'inv', 'invoice');

export async function payInvoice(context: Context, id: Id<'inv'>, options: PayingOptions): Promise<PayingResult> {
  const open = await openAccountOfInvoice(context, id);
  return payingCall(open, options, (account, _, facts) => payOpenInvoice(account, recordOf(account, id), facts));
}

/** Stripe is asked first, since the invoice may just have been paid. Afterwards its Checkout page is closed. */
export async function writeOffInvoice(context: Context, id: Id<'inv'>, reason: string | null): Promise<Invoice> {
  const open = await openAccountOfInvoice(context, id);
  await pursueAll(open);
  await catchUpWithBiller(open, recordOf(open.account, id).subscriptionId);
  await open.change((account, facts) => writeOff(account, recordOf(account, id), reason, facts));
  await pursueAll(open);
  return recordOf(open.account, id);
}

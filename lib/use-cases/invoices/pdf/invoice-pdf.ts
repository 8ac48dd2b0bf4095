import type { Invoice } from '../../../model/invoice.ts';
import type { Refund } from '../../../model/refund.ts';
import { found } from '../../../platform/refusal.ts';
import { memberListing, members } from '../../../store/account-items.ts';
import type { Context } from '../../../store/context.ts';
import { drawSheet } from './draw.ts';
import { invoiceSheet } from './sheet.ts';

/** Drawn on each request, so that it shows the invoice's status and refunds as they now are. */
export async function invoicePdf({ store, tenant }: Context, invoice: Invoice): Promise<Buffer> {
  const [member, refunds] = await Promise.all([
    store.get(members, { id: invoice.memberId }),
    invoice.amountRefunded > 0 ? store.all<Refund>(memberListing(invoice.memberId, 'ref')) : [],
  ]);
  return drawSheet(invoiceSheet(tenant, found(member, 'member'), invoice, refunds));
}

import * as z from 'zod';
import { recordOf } from '../../lib/model/account.ts';
import { isOpen } from '../../lib/model/invoice.ts';
import { PAYMENT_CHOICES } from '../../lib/model/order.ts';
import { withStatus } from '../../lib/platform/http/answers.ts';
import { answerSchema, text, webUrl } from '../../lib/platform/http/fields.ts';
import { withNumber } from '../../lib/use-cases/invoices/list-invoices.ts';
import type { PayingResult } from '../../lib/use-cases/payments/paying-call.ts';
import { deskFields } from './desk-fields.ts';
import { invoiceSchema, invoiceView, quoteSchema, quoteView } from './invoice-schemas.ts';
import { openSubscriptionView, subscriptionSchema } from './subscription-schemas.ts';

/** What every paying call takes. */
export const payingFields = {
  payment: z.enum(PAYMENT_CHOICES).default('CARD'),
  ...deskFields,
  promoCode: text(1, 50).optional(),
  successUrl: webUrl().optional(),
  cancelUrl: webUrl().optional(),
  consent: z
    .strictObject({ text: text(1, 4000, { multiline: true }) })
    .optional()
    .describe('The words that the buyer was shown. They are stored with the order.'),
  waiveJoiningFee: z.boolean().optional().describe('For admins.'),
  dryRun: z.boolean().optional(),
};

const receiptSchema = answerSchema('Receipt', () => ({
  subscription: subscriptionSchema,
  invoice: invoiceSchema.nullable(),
  checkoutUrl: z.string().nullable(),
  paymentPending: z
    .boolean()
    .describe('The card was sent, and its outcome is not known yet. Do not pay again: read the invoice later.'),
}));

export const dryRunSchema = answerSchema('DryRun', () => ({ quote: quoteSchema }));

export const payingSchema = z.union([receiptSchema, dryRunSchema]);

export async function payingView(result: PayingResult) {
  if ('quote' in result) return withStatus(200, { quote: quoteView(result.quote) });
  const { open, subscriptionId, invoiceId, checkoutUrl } = result;
  const invoice = invoiceId && recordOf(open.account, invoiceId);
  return {
    subscription: openSubscriptionView(open, subscriptionId),
    invoice: invoice && invoiceView(await withNumber(open.context, invoice)),
    checkoutUrl,
    paymentPending: invoice !== null && isOpen(invoice) && checkoutUrl === null,
  };
}

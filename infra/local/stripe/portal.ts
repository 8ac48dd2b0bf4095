import * as z from 'zod';
import type { Books } from './books.ts';
import { attachCard } from './cards.ts';
import { endpoint, flag, listOf, listParams, metadata } from './endpoint.ts';
import type { PortalSession } from './objects.ts';

const feature = z.strictObject({ enabled: flag });

/** A card added in the portal becomes the customer's default. */
export function replaceCard(books: Books, session: PortalSession, number: string): void {
  const { id } = attachCard(books, session.customer, number);
  books.save(
    { ...books.get('customer', session.customer), invoice_settings: { default_payment_method: id } },
    'customer.updated',
  );
}

export const portalEndpoints = [
  endpoint(
    'POST /v1/billing_portal/configurations',
    {
      features: z.strictObject({
        payment_method_update: feature,
        customer_update: feature
          .extend({ allowed_updates: z.array(z.enum(['address', 'name', 'phone', 'tax_id'])) })
          .optional(),
      }),
      metadata,
    },
    (books, { metadata }) =>
      books.save({
        ...books.stamp('bpc'),
        object: 'billing_portal.configuration',
        active: true,
        is_default: false,
        metadata,
      }),
  ),
  endpoint('GET /v1/billing_portal/configurations', { ...listParams, active: flag.optional() }, (books, params) =>
    listOf('/v1/billing_portal/configurations', books.all('billing_portal.configuration'), params),
  ),
  endpoint(
    'POST /v1/billing_portal/sessions',
    // A new account has no default configuration, so one must be named.
    {
      customer: z.string(),
      configuration: z.string(),
      return_url: z.url(),
      locale: z.enum(['auto', 'en', 'tr']).optional(),
    },
    (books, { customer, configuration, return_url }) => {
      books.get('customer', customer, 'customer');
      books.get('billing_portal.configuration', configuration, 'configuration');
      const stamp = books.stamp('bps');
      const url = `${books.world.pagesUrl()}/_local/portal/${stamp.id}`;
      return books.save({ ...stamp, object: 'billing_portal.session', customer, configuration, return_url, url });
    },
  ),
];

import * as z from 'zod';
import { schemesOn } from './accounts.ts';
import { giveMandate, newBankAccount } from './banks.ts';
import type { Books } from './books.ts';
import { attachCard } from './cards.ts';
import { address } from './customers.ts';
import { endpoint, flag, listOf, listParams, metadata } from './endpoint.ts';
import type { PortalSession, Scheme } from './objects.ts';

const feature = z.strictObject({ enabled: flag });

const features = z.strictObject({
  payment_method_update: feature.extend({ payment_method_configuration: z.string().optional() }),
  customer_update: feature
    .extend({ allowed_updates: z.array(z.enum(['address', 'name', 'phone', 'tax_id'])) })
    .optional(),
  subscription_cancel: feature.optional(),
  subscription_update: feature.optional(),
});

function featuresFrom(books: Books, asked: z.output<typeof features>) {
  const { enabled, payment_method_configuration: id = null } = asked.payment_method_update;
  if (id) books.get('payment_method_configuration', id, 'features');
  return { ...asked, payment_method_update: { enabled, payment_method_configuration: id } };
}

/** With no payment method configuration, the portal offers the account's defaults. */
export function offersLink(books: Books, { configuration }: PortalSession): boolean {
  const { payment_method_update: update } = books.get('billing_portal.configuration', configuration).features;
  const id = update.payment_method_configuration;
  return !id || books.get('payment_method_configuration', id).link?.available === true;
}

export function schemesInPortal(books: Books, { configuration }: PortalSession): Scheme[] {
  const id = books.get('billing_portal.configuration', configuration).features.payment_method_update
    .payment_method_configuration;
  return schemesOn(books).filter((name) => id && books.get('payment_method_configuration', id)[name]?.available);
}

export const replaceCard = (books: Books, session: PortalSession, number: string): void =>
  makeDefault(books, session, attachCard(books, session.customer, number));

export const replaceWithBank = (books: Books, session: PortalSession, number: string): void =>
  makeDefault(
    books,
    session,
    giveMandate(books, newBankAccount(books, number, schemesInPortal(books, session)), session.customer),
  );

/** What is added in the portal becomes the customer's default. */
function makeDefault(books: Books, session: PortalSession, { id }: { id: string }): void {
  books.save(
    { ...books.get('customer', session.customer), invoice_settings: { default_payment_method: id } },
    'customer.updated',
  );
}

export function replaceAddress(books: Books, session: PortalSession, typed: Record<string, string>): void {
  books.save({ ...books.get('customer', session.customer), address: address.parse(typed) }, 'customer.updated');
}

export const portalEndpoints = [
  endpoint('POST /v1/billing_portal/configurations', { features, metadata }, (books, params) =>
    books.save({
      ...books.stamp('bpc'),
      object: 'billing_portal.configuration',
      active: true,
      is_default: false,
      metadata: params.metadata,
      features: featuresFrom(books, params.features),
    }),
  ),
  endpoint('POST /v1/billing_portal/configurations/:id', { features }, (books, params, id) => {
    const before = books.get('billing_portal.configuration', id);
    return books.save({ ...before, features: { ...before.features, ...featuresFrom(books, params.features) } });
  }),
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

import * as z from 'zod';
import { findRecord, latestMembership, planOf } from '../../lib/model/account.ts';
import { isOnItsWay, paymentOf } from '../../lib/model/invoice.ts';
import { payingCard } from '../../lib/model/kin.ts';
import { LINK_PURPOSES } from '../../lib/model/link.ts';
import { isLive, paidThrough, planIdOn, SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { withStatus } from '../../lib/platform/http/answers.ts';
import { answerSchema, currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { sum, toMajor, ZERO } from '../../lib/platform/money.ts';
import { catchUpWithCalendar } from '../../lib/rules/accounts/agenda.ts';
import { ifCancelled, LINK_STATES, linkState, owedInvoices } from '../../lib/rules/links/link-offer.ts';
import { nextBilling } from '../../lib/rules/renewals/outlook.ts';
import { FRONT_DESK } from '../../lib/use-cases/access/permit.ts';
import { issueLink } from '../../lib/use-cases/links/issue-link.ts';
import {
  cancelByLink,
  type LinkContext,
  openLinked,
  openPortalByLink,
  payByLink,
  verifyLink,
} from '../../lib/use-cases/links/use-link.ts';
import { linkRoute } from '../wiring/link-route.ts';
import { route } from '../wiring/route.ts';
import { quoteView } from './invoice-schemas.ts';
import { dryRunSchema, payingFields } from './paying-schemas.ts';
import { clubFields, clubView } from './public.ts';
import { reasonField } from './subscription-schemas.ts';

const linkSchema = answerSchema('Link', () => ({
  purpose: z.enum(LINK_PURPOSES),
  state: z.enum(LINK_STATES).describe('WAITING: a payment was sent, and its outcome is not known yet.'),
  club: z.object(clubFields()),
  firstName: z.string(),
  hasPayer: z.boolean().describe('Whoever opens the link may then be the payer, and not the member.'),
  card: z.object({ brand: z.string(), last4: z.string() }).nullable(),
  amountPaid: z.number().nullable().describe('The latest payment through this link.'),
  onItsWay: z.boolean().describe('That payment is a bank debit, and has yet to clear.'),
  membership: z
    .object({
      planName: z.string(),
      status: z.enum(SUBSCRIPTION_STATUSES),
      currency: currency(),
      currentPeriodEnd: date().nullable(),
      nextBillingDate: date().nullable(),
      nextBillingAmount: z.number().nullable(),
      lastDay: date().nullable().describe('For a link that cancels. Null when it ends at once.'),
      stillToPay: z.number().describe('For a link that cancels: all that is owed, or will be by the last day.'),
      amountOwed: z.number().describe('The invoices that are overdue.'),
    })
    .nullable(),
}));

/** A link can be forwarded, so it shows no more than the mail that carried it. */
async function linkView(context: LinkContext): Promise<z.output<typeof linkSchema>> {
  const { link, tenant, services } = context;
  const { account: stored, facts } = await openLinked(context);
  const account = catchUpWithCalendar(stored, facts);
  const { member } = account;
  const state = linkState(link, account, facts);
  const held = latestMembership(account);
  const next = held && nextBilling(member, held, facts);
  const dueIn = (owedInvoices(account)[0] ?? held)?.currency ?? null;
  const card = link.purpose === 'CANCEL' ? null : payingCard(member, dueIn, facts);
  const paid = link.use?.purpose === 'PAY' ? findRecord(account, link.use.invoiceId) : undefined;
  const ends = link.purpose === 'CANCEL' && held && isLive(held) && paidThrough(held);
  const leaving = ends ? ifCancelled(account, held, facts) : null;
  const owed = owedInvoices(account).filter(({ currency }) => currency === held?.currency);
  // The invoice for the period from the paid-through date is already in the way out.
  const earlier = leaving ? owed.filter(({ arrears }) => arrears) : [];
  return {
    purpose: link.purpose,
    state,
    club: clubView(tenant, services),
    firstName: member.firstName,
    hasPayer: Boolean(member.payerId),
    card: card && { brand: card.brand, last4: card.last4 },
    amountPaid: paid && paymentOf(paid) ? toMajor(paid.total, paid.currency) : null,
    onItsWay: isOnItsWay(paid ? paymentOf(paid) : null),
    membership: held
      ? {
          planName: planOf(facts, planIdOn(held, facts.today)).name,
          status: held.state.status,
          currency: held.currency,
          currentPeriodEnd: paidThrough(held),
          nextBillingDate: next?.on ?? null,
          nextBillingAmount: next ? toMajor(next.amount, held.currency) : null,
          lastDay: leaving?.lastDay ?? null,
          stillToPay: toMajor(sum(leaving?.stillToPay ?? ZERO, ...earlier.map(({ total }) => total)), held.currency),
          amountOwed: toMajor(sum(...owed.map(({ total }) => total)), held.currency),
        }
      : null,
  };
}

const nothing = z.strictObject({});

export const linkRoutes = [
  route({
    name: 'createLink',
    method: 'POST',
    path: '/members/{id}/links',
    summary: 'Make a link that pays what is due, saves a card or cancels, with no sign-in',
    roles: FRONT_DESK,
    params: z.object({ id: id('mem') }),
    body: z.strictObject({
      purpose: z.enum(LINK_PURPOSES),
      send: z.boolean().default(false).describe('Also mails it to the member.'),
    }),
    response: z.object({ url: z.string(), expiresAt: timestamp() }),
    status: 201,
    answersWithSecret: true,
    handle: (context, { params, body }) => issueLink(context, params.id, body),
  }),
  linkRoute({
    name: 'getLink',
    method: 'GET',
    path: '/link',
    summary: 'See what a link is for. This changes nothing',
    response: linkSchema,
    handle: linkView,
  }),
  linkRoute({
    name: 'payByLink',
    method: 'POST',
    path: '/link/pay',
    summary: 'Pay what is due',
    body: z
      .strictObject({
        payment: z.enum(['CARD', 'CHECKOUT']).default('CARD'),
        consent: payingFields.consent,
        dryRun: payingFields.dryRun,
      })
      .meta({ examples: [{ payment: 'CHECKOUT' }] }),
    rate: 'paying',
    response: z.union([z.object({ checkoutUrl: z.string().nullable() }), dryRunSchema]),
    async handle(context, { body }) {
      const result = await payByLink(context, body);
      return 'quote' in result
        ? withStatus(200, { quote: quoteView(result.quote) })
        : { checkoutUrl: result.checkoutUrl };
    },
  }),
  linkRoute({
    name: 'saveCardByLink',
    method: 'POST',
    path: '/link/card',
    summary: "Get Stripe's page for saving a card",
    body: nothing,
    rate: 'card',
    response: z.object({ url: z.string() }),
    handle: async (context) => ({ url: await openPortalByLink(context) }),
  }),
  linkRoute({
    name: 'cancelByLink',
    method: 'POST',
    path: '/link/cancel',
    summary: 'Cancel the membership at the end of its period',
    body: z.strictObject({ reason: reasonField }),
    rate: 'cancellation',
    status: 204,
    handle: (context, { body }) => cancelByLink(context, body.reason),
  }),
  linkRoute({
    name: 'verifyLink',
    method: 'POST',
    path: '/link/verify',
    summary: 'Ask Stripe now what became of the page that the link led to',
    body: nothing,
    rate: 'card',
    status: 204,
    handle: verifyLink,
  }),
];

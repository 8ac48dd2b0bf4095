import type Stripe from 'stripe';
import { findRecord, recordOf, recordsOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import { STRIPE } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import { linkOf } from '../../model/stripe-link.ts';
import { unixSeconds } from '../../platform/calendar.ts';
import { type Id, isId, memberIdOf } from '../../platform/ids.ts';
import { stripeIdOf } from '../../platform/stripe.ts';
import { moneyAtStripe } from '../../platform/stripe-amounts.ts';
import { mirror } from '../../rules/stripe-billing/mirror.ts';
import { invoiceIdFor, priceIdOf } from '../../rules/stripe-billing/stripe-invoice.ts';
import { members } from '../../store/account-items.ts';
import { customerLinks } from '../../store/member-links.ts';
import { allPlans } from '../../store/plan-items.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { completeReading, readSubscription } from '../stripe-billing/read-stripe.ts';
import { leaveToStaff } from './catch-up.ts';
import { type Difference, reportDifference, taskIdFor } from './differences.ts';
import { cursorAfter, pageAfter, type Run, type Step, stripeTurn } from './run.ts';
import { readRecords } from './stripe-payments.ts';

const subscriptionOf = ({ parent }: Stripe.Invoice) => stripeIdOf(parent?.subscription_details?.subscription);

const unlinked = ({ id, amount_paid, currency }: Stripe.Invoice): Difference => ({
  type: 'UNLINKED_SUBSCRIPTION',
  about: id,
  amount: moneyAtStripe({ amount: amount_paid, currency }),
});

/** It only reads. What Stripe must be told waits for the sweep, and so after a restore for the release. */
async function takeIn({ context, restore }: Run, id: Id<'sub'>, invoice: Stripe.Invoice): Promise<void> {
  const open = await OpenAccount.holding(context, id, 'sub', 'subscription');
  const link = linkOf(recordOf(open.account, id));
  if (invoice.created < link.invoicesFrom) return;
  await context.services.paceStripe(link.account);
  await open.change(
    async (account, facts) => {
      const source = await readSubscription(open, link.account, link.id);
      const reading = await completeReading(open, recordOf(account, id), source);
      return mirror(open.account, id, reading, facts);
    },
    restore ? context.actor : STRIPE,
  );
}

async function reportUnlinked(run: Run, memberId: Id<'mem'> | null, invoice: Stripe.Invoice, sold?: Id<'sub'>) {
  const { context } = run;
  const member = memberId && (await context.store.get(members, { id: memberId }));
  if (!member) return reportDifference(context, null, unlinked(invoice));
  const open = await OpenAccount.of(context, member.id, [taskIdFor(member.id, invoice.id), ...(sold ? [sold] : [])]);
  // The sweep is after a page whose outcome is not known yet, and the webhook may have linked it this moment.
  const inFlight = recordsOf(open.account, 'attempt').some((one) => one.subscriptionId === sold && isUnresolved(one));
  if (inFlight || (sold && findRecord(open.account, sold)?.stripe?.id === subscriptionOf(invoice))) return;
  if (!run.restore) return reportDifference(context, member.id, unlinked(invoice));
  await open.change((account, facts) => leaveToStaff(account, unlinked(invoice), facts));
}

/** A link leaves no mark at Stripe, so one that a restore has lost can only be suspected from its customer or price. */
async function checkUnlinked(run: Run, invoice: Stripe.Invoice, planPrices: Set<string>): Promise<void> {
  const sold = invoice.parent?.subscription_details?.metadata?.duesSubscriptionId;
  if (sold && isId('sub', sold)) return reportUnlinked(run, memberIdOf(sold), invoice, sold);
  if (!run.restore) return;
  const customerId = stripeIdOf(invoice.customer);
  const holder = customerId ? await run.context.store.get(customerLinks, { customerId }) : null;
  if (holder || planPrices.has(priceIdOf(invoice) ?? '')) await reportUnlinked(run, holder?.memberId ?? null, invoice);
}

/** Every invoice that Stripe collected on one of Dues's subscriptions must be in the table. */
export const compareStripeInvoices: Step = async (run, cursor) => {
  const { context } = run;
  const { v1, options } = await stripeTurn(run);
  const created = { gte: unixSeconds(run.from), lte: unixSeconds(run.to) };
  const page = await v1.invoices.list({ status: 'paid', created, ...pageAfter(cursor) }, options);
  const invoices = page.data.filter(subscriptionOf);
  const links = await context.store.getEach(
    subscriptionLinks,
    invoices.map((invoice) => ({ stripeId: subscriptionOf(invoice) ?? '' })),
  );
  const mirrorIds = invoices.map(({ id }, n) => {
    const memberId = memberIdOf(links[n]?.subscriptionId ?? '');
    return memberId && invoiceIdFor(memberId, id);
  });
  const mirrored = await readRecords<Invoice>(context, 'inv', mirrorIds);
  const plans = run.restore ? await allPlans(context.store) : [];
  const planPrices = new Set(plans.flatMap(({ stripePriceId }) => stripePriceId ?? []));

  for (const [n, invoice] of invoices.entries()) {
    const link = links[n];
    if (!link) await checkUnlinked(run, invoice, planPrices);
    else if (invoice.amount_paid > 0 && mirrored.get(mirrorIds[n])?.state.status !== 'PAID')
      await takeIn(run, link.subscriptionId, invoice);
  }
  return cursorAfter(page);
};

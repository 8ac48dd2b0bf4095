import { findRecord, recordOf, recordsOf } from '../../model/account.ts';
import { STRIPE } from '../../model/actor.ts';
import { isUnresolved } from '../../model/attempt.ts';
import type { Invoice } from '../../model/invoice.ts';
import { linkOf } from '../../model/stripe-link.ts';
import { invoiceIdFor } from '../../model/stripe-reading.ts';
import { type Id, isId, memberIdOf } from '../../platform/ids.ts';
import type { Difference } from '../../rules/reconciliation/differences.ts';
import { leaveToStaff, taskIdFor } from '../../rules/reconciliation/differences.ts';
import { members } from '../../store/account-items.ts';
import { customerLinks } from '../../store/member-links.ts';
import { allPlans } from '../../store/plan-items.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';
import type { CollectedInvoice } from '../../stripe/listings.ts';
import { listCollectedInvoices } from '../../stripe/listings.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { readOnce } from '../stripe-billing/follow.ts';
import { reportDifference } from './differences.ts';
import type { Run, Step } from './run.ts';
import { ofOtherTenants, stretchOf } from './run.ts';
import { readRecords } from './stripe-payments.ts';

const unlinked = ({ id, paid }: CollectedInvoice): Difference => ({
  type: 'UNLINKED_SUBSCRIPTION',
  about: id,
  amount: paid,
});

/** It only reads. What Stripe must be told waits for the sweep, and so after a restore for the release. */
async function takeIn({ context, restore }: Run, id: Id<'sub'>, invoice: CollectedInvoice): Promise<void> {
  const open = await OpenAccount.holding(context, id, 'sub', 'subscription');
  const link = linkOf(recordOf(open.account, id));
  if (invoice.created < link.invoicesFrom) return;
  await context.services.paceStripe(link.account);
  await readOnce(open, id, restore ? context.actor : STRIPE);
}

async function reportUnlinked(run: Run, memberId: Id<'mem'> | null, invoice: CollectedInvoice, sold?: Id<'sub'>) {
  const { context } = run;
  const member = memberId && (await context.store.get(members, { id: memberId }));
  if (!member) return reportDifference(context, null, unlinked(invoice));
  const open = await OpenAccount.of(context, member.id, [taskIdFor(member.id, invoice.id), ...(sold ? [sold] : [])]);
  // The sweep is after a page whose outcome is not known yet, and the webhook may have linked it this moment.
  const inFlight = recordsOf(open.account, 'attempt').some((one) => one.subscriptionId === sold && isUnresolved(one));
  if (inFlight || (sold && findRecord(open.account, sold)?.stripe?.id === invoice.stripeSubscriptionId)) return;
  if (!run.restore) return reportDifference(context, member.id, unlinked(invoice));
  await open.change((account, facts) => leaveToStaff(account, unlinked(invoice), facts));
}

/** A link leaves no mark at Stripe, so one that a restore has lost can only be suspected from its customer or price. */
async function checkUnlinked(run: Run, invoice: CollectedInvoice, planPrices: Set<string>): Promise<void> {
  const { soldAs: sold, customerId, priceId } = invoice;
  if ((await ofOtherTenants(run, [sold])).has(sold)) return;
  if (sold && isId('sub', sold)) return reportUnlinked(run, memberIdOf(sold), invoice, sold);
  if (!run.restore) return;
  const holder = customerId ? await run.context.store.get(customerLinks, { customerId }) : null;
  if (holder || planPrices.has(priceId ?? '')) await reportUnlinked(run, holder?.memberId ?? null, invoice);
}

/** Every invoice that Stripe collected on one of Dues's subscriptions must be in the table. */
export const compareStripeInvoices: Step = async (run, cursor) => {
  const { context } = run;
  const { data: invoices, nextCursor } = await listCollectedInvoices(context.services, stretchOf(run, cursor));
  const links = await context.store.getEach(
    subscriptionLinks,
    invoices.map((invoice) => ({ stripeId: invoice.stripeSubscriptionId })),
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
    else if (invoice.paid.minor > 0 && mirrored.get(mirrorIds[n])?.state.status !== 'PAID')
      await takeIn(run, link.subscriptionId, invoice);
  }
  return nextCursor;
};

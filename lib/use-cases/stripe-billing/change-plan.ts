import { recordOf, recordsOf } from '../../model/account.ts';
import type { Quote } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { requirePriceFor } from '../../rules/stripe-billing/refusals.ts';
import { billOf } from '../../rules/stripe-billing/stripe-invoice.ts';
import { previewPlanChange, sendPlanChange } from '../../stripe/plan-changes.ts';
import type { CommitOrder } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { collectAtStripe } from './collect.ts';
import type { FreshReading } from './read-stripe.ts';
import { readerFor, readLinked } from './read-stripe.ts';

export async function previewChange(open: OpenAccount, subscription: Subscription, target: Plan): Promise<Quote> {
  const { services } = open.context;
  const price = requirePriceFor(subscription, target, open.facts);
  const seen = await orUnavailable(open.context, readLinked(open, subscription));
  const preview = previewPlanChange(services, readerFor(open, subscription), seen, price, target);
  return billOf(await orUnavailable(open.context, preview), subscription, target, open.facts);
}

export function changeAtStripe(open: OpenAccount, id: Id<'sub'>, target: Plan, { seen }: FreshReading): CommitOrder {
  const price = requirePriceFor(recordOf(open.account, id), target, open.facts);
  const { invoiceCount } = open.account.member;
  const newInvoice = () =>
    recordsOf(open.account, 'invoice').find(
      ({ number, subscriptionId }) => number > invoiceCount && subscriptionId === id,
    );
  return collectAtStripe(open, id, {
    plans: { [price]: target.id },
    send: (keyed, present) => sendPlanChange(open.context.services, seen, { price, target, present }, keyed),
    isDone: () => recordOf(open.account, id).planId === target.id,
    invoiceId: () => newInvoice()?.id ?? null,
  });
}

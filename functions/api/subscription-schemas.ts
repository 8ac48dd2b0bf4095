import * as z from 'zod';
import { planOf, recordOf } from '../../lib/model/account.ts';
import { seatedOn } from '../../lib/model/family.ts';
import { fullName } from '../../lib/model/member.ts';
import { PLAN_TYPES } from '../../lib/model/plan.ts';
import { paidThrough, periodOn, planIdOn, reversedIn, SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { answerSchema, currency, date, id, text, timestamp } from '../../lib/platform/http/fields.ts';
import type { Id } from '../../lib/platform/ids.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { remainingCredits } from '../../lib/rules/credits/remaining.ts';
import { nextBilling, waitingChange } from '../../lib/rules/renewals/outlook.ts';
import { ACCESS_LEVELS, accessOf } from '../../lib/rules/subscriptions/access.ts';
import { freezeDaysLeft } from '../../lib/rules/subscriptions/freeze.ts';
import type { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import type { Holding } from '../../lib/use-cases/subscriptions/list-subscriptions.ts';
import { contractFields, contractView } from './contract-schemas.ts';

export const subscriptionSchema = answerSchema('Subscription', () => ({
  id: id('sub'),
  memberId: id('mem'),
  memberName: z.string(),
  membershipPlanId: id('plan'),
  planName: z.string(),
  planType: z.enum(PLAN_TYPES),
  status: z.enum(SUBSCRIPTION_STATUSES),
  access: z.enum(ACCESS_LEVELS),
  billedBy: z.enum(['DUES', 'STRIPE']),
  stripeSubscriptionId: z.string().nullable().describe('The subscription at Stripe that bills it, or once did.'),
  readOnlyAtStripe: z
    .boolean()
    .describe('Dues may not change that subscription, and opens a task for what staff must do in Stripe.'),
  currency: currency(),
  currentPeriodStart: date().nullable(),
  currentPeriodEnd: date().nullable().describe('The day through which it is paid. The next period starts on it.'),
  trialStart: date().nullable(),
  trialEnd: date().nullable(),
  recurringPrice: z
    .number()
    .nullable()
    .describe('What the current period costs this member, without added tax or what applied only once.'),
  autoRenew: z.boolean(),
  nextBillingDate: date().nullable().describe('When the next automatic charge is made.'),
  nextBillingAmount: z.number().nullable(),
  openInvoiceId: id('inv').nullable().describe('The unpaid invoice, while PAST_DUE or in DEBT.'),
  debitReversed: z
    .boolean()
    .describe('That invoice is owed again after its debit. It stays owed after a cancellation.'),
  resumeOn: date().nullable(),
  freezeDaysLeft: z.number().describe('In this membership year, not counting a freeze that is under way.'),
  cancelAtPeriodEnd: z.boolean(),
  cancelledAt: timestamp().nullable(),
  cancellationReason: z.string().nullable(),
  scheduledChange: z
    .object({ membershipPlanId: id('plan'), planName: z.string(), effectiveDate: date(), paid: z.boolean() })
    .nullable(),
  remainingCredits: z.number().nullable().describe('Null when unlimited.'),
  seatMemberIds: z.array(id('mem')),
  ...contractFields(),
  createdAt: timestamp(),
  updatedAt: timestamp(),
}));

export function subscriptionView({ member, subscription, facts }: Holding): z.output<typeof subscriptionSchema> {
  const { id, memberId, planType, billedBy, currency, state, trial, autoRenew, cancelAtPeriodEnd, createdAt } =
    subscription;
  const plan = planOf(facts, planIdOn(subscription, facts.today));
  const next = nextBilling(member, subscription, facts);
  const change = waitingChange(subscription, facts);
  const period = periodOn(subscription, facts.today);
  return {
    id,
    memberId,
    memberName: fullName(member),
    membershipPlanId: plan.id,
    planName: plan.name,
    planType,
    status: state.status,
    access: accessOf(member, subscription, facts),
    billedBy,
    stripeSubscriptionId: subscription.stripe?.id ?? null,
    readOnlyAtStripe: subscription.stripe?.readOnly ?? false,
    currency,
    currentPeriodStart: period?.start ?? null,
    currentPeriodEnd: paidThrough(subscription),
    trialStart: trial?.start ?? null,
    trialEnd: trial?.end ?? null,
    recurringPrice: period && period.kind !== 'TRIAL' ? toMajor(period.recurringPrice, currency) : null,
    autoRenew,
    nextBillingDate: next?.on ?? null,
    nextBillingAmount: next && toMajor(next.amount, currency),
    openInvoiceId: 'invoiceId' in state ? state.invoiceId : null,
    debitReversed: reversedIn(subscription) !== undefined,
    resumeOn: state.status === 'PAUSED' ? state.resumeOn : null,
    freezeDaysLeft: freezeDaysLeft(subscription, facts),
    cancelAtPeriodEnd: cancelAtPeriodEnd !== null,
    cancelledAt: state.status === 'CANCELLED' ? state.at : null,
    cancellationReason: state.status === 'CANCELLED' ? state.reason : (cancelAtPeriodEnd?.reason ?? null),
    scheduledChange: change && {
      membershipPlanId: change.plan.id,
      planName: change.plan.name,
      effectiveDate: change.on,
      paid: change.paid,
    },
    remainingCredits: remainingCredits(subscription, facts),
    seatMemberIds: seatedOn(member, id),
    ...contractView(subscription, facts),
    createdAt,
    updatedAt: subscription.updatedAt ?? createdAt,
  };
}

export const openSubscriptionView = ({ account, facts }: OpenAccount, id: Id<'sub'>) =>
  subscriptionView({ member: account.member, subscription: recordOf(account, id), facts });

export const reasonField = text(0, 1000, { multiline: true })
  .nullish()
  .transform((reason) => reason || null);

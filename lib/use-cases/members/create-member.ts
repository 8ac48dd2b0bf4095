import type { Facts } from '../../model/account.ts';
import { type Account, apply, planOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type NewProfile, newMember } from '../../model/member.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { minorAmount } from '../../platform/http/fields.ts';
import type { Id } from '../../platform/ids.ts';
import { beginUnder } from '../../rules/families/payer.ts';
import { requireBorn } from '../../rules/members/edit-profile.ts';
import type { DeskChoice } from '../../rules/payments/at-desk.ts';
import { purchase } from '../../rules/subscriptions/purchase.ts';
import { type Context, newId } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { type PayingResult, payingCall } from '../payments/paying-call.ts';
import { findDuplicates } from './find-duplicates.ts';

export interface Enrolment extends DeskChoice {
  planId: Id<'plan'>;
  payment: 'OFFLINE' | 'WAIVED';
  startDate?: CalendarDate | undefined;
  /** In major units of the plan's currency. It stands in for the plan's price and discounts. */
  price?: number | undefined;
  autoRenew?: boolean | undefined;
  promoCode?: string | undefined;
  waiveJoiningFee?: boolean | undefined;
  asDesk: boolean;
}

export type Newcomer = NewProfile & { payerId?: Id<'mem'> | null };

async function openNewMember(context: Context, { payerId, ...profile }: Newcomer): Promise<OpenAccount> {
  const member = newMember(newId(context, 'mem'), profile, context.services.now());
  const open = OpenAccount.forNewMember(context, payerId ? { ...member, payerId } : member);
  if (payerId) await open.includeKin(payerId);
  requireBorn(profile, open.facts);
  return open;
}

function created(open: OpenAccount, before: Account, facts: Facts): Account {
  const { payerId } = before.member;
  const account = apply(before, event('MEMBER_CREATED', { source: facts.actor.type === 'MEMBER' ? 'PAYER' : 'STAFF' }));
  return payerId ? beginUnder(account, open.kinAccount(payerId), facts) : account;
}

async function enrol(open: OpenAccount, enrolment: Enrolment, { dryRun }: { dryRun: boolean }): Promise<PayingResult> {
  const { planId, price, startDate, autoRenew, ...paying } = enrolment;
  await open.includePlan(planId);
  return payingCall(open, { ...paying, dryRun, asStaff: true }, (account, payer, facts) => {
    const plan = planOf(facts, planId);
    const agreedPrice = price === undefined ? price : minorAmount('membershipPriceAtPurchase', price, plan.currency);
    return purchase(created(open, account, facts), plan, { startDate, autoRenew, agreedPrice }, payer, facts);
  });
}

/** The member and the enrolment are one commit, so a refused enrolment stores no member. */
export async function createMember(
  context: Context,
  profile: Newcomer,
  enrolment: Enrolment | null,
): Promise<OpenAccount> {
  const open = await openNewMember(context, profile);
  await (enrolment
    ? enrol(open, enrolment, { dryRun: false })
    : open.change((account, facts) => created(open, account, facts)));
  return open;
}

/** What creating them would cost, and who they may already be. */
export async function previewMember(context: Context, profile: Newcomer, enrolment: Enrolment | null) {
  const open = await openNewMember(context, profile);
  const tried = enrolment && (await enrol(open, enrolment, { dryRun: true }));
  return { quote: tried && 'quote' in tried ? tried.quote : null, duplicates: await findDuplicates(context, profile) };
}

import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import type { Member } from '../../model/member.ts';
import { isBilledByStripe, isOpenAtStripe, linkOf, withLink } from '../../model/stripe-link.ts';
import { isLost, problemAt } from '../../model/stripe-setup.ts';
import { isLive, type StaffAsk, type Subscription } from '../../model/subscription.ts';
import { bringCreditHome } from '../ledger/stripe-credit.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';
import { closeTasksAbout, openTask } from '../tasks/open-task.ts';
import { handOver } from './hand-over.ts';
import { wishesOf } from './wishes.ts';

// What Dues cannot do at Stripe itself, it asks staff to do in Stripe's dashboard.

const notes: Record<StaffAsk | 'LOST', (stripeId: string) => string> = {
  STOP: (id) =>
    `Dues cannot stop Stripe from billing this member. In Stripe, cancel ${id} now, and void any unpaid invoice of it.`,
  END: (id) =>
    `Dues cannot stop Stripe from renewing this membership. In Stripe, cancel ${id} at the end of its current period.`,
  GO_ON: (id) => `This membership is to go on, and Dues cannot tell Stripe. In Stripe, undo the cancellation of ${id}.`,
  KEEP_PLAN: (id) =>
    `This member's change of plan is withdrawn, and Dues cannot tell Stripe. In Stripe, remove the scheduled update of ${id}.`,
  CARD: (id) =>
    `This member has a new card, and Dues cannot tell Stripe. In Stripe, make it the payment method of ${id}.`,
  FINALIZE: (id) =>
    `Stripe cannot finalize an invoice of ${id}, so it collects nothing, and access ends with the paid period and its grace. In Stripe, open the draft and correct what it names.`,
  LOST: (id) =>
    `Dues bills this membership now, with automatic renewal off, because the club's former Stripe account is disconnected. Stripe may still be charging for it. In that account, cancel ${id} and void any unpaid invoice of it.`,
};

function askOf(member: Member, subscription: Subscription, facts: Facts): StaffAsk | null {
  const link = linkOf(subscription);
  const { stop, ends, nextPlanId, cardId } = wishesOf(member, subscription, facts);
  const problem = problemAt(facts.tenant, link.account);
  const barred = link.readOnly || link.refused || problem === 'KEY' || problem === 'DISCONNECTED';
  if (stop) return barred && (!link.ended || link.unpaid) ? 'STOP' : null;
  if (link.ended) return null;
  if (barred && ends && !link.ends) return 'END';
  if (link.unfinalized) return 'FINALIZE';
  if (!link.readOnly) return null;
  if (ends !== link.ends) return 'GO_ON';
  if (nextPlanId !== link.nextPlanId) return 'KEEP_PLAN';
  return cardId === link.cardId ? null : 'CARD';
}

/** One task at a time is open for a subscription. It closes itself once Stripe is seen to hold what it asks for. */
function askStaff(account: Account, subscription: Subscription, asked: StaffAsk | null, facts: Facts): Account {
  const { id: about } = subscription;
  const noted = apply(closeTasksAbout(account, 'STRIPE_ACTION', about, facts), withLink(subscription, { asked }));
  return asked
    ? openTask(noted, { taskKind: 'STRIPE_ACTION', about, note: notes[asked](linkOf(subscription).id) }, facts)
    : noted;
}

/** Renewal is switched off because Stripe may go on billing, and Dues must not as well. */
function letGo(before: Account, subscription: Subscription, facts: Facts): Account {
  const { id, currency } = subscription;
  const link = linkOf(subscription);
  const closed = { ended: true, unpaid: null, offerId: null, readOn: facts.today, asked: null };
  let account = apply(closeTasksAbout(before, 'STRIPE_ACTION', id, facts), withLink(subscription, closed));
  if (isBilledByStripe(subscription) && isLive(subscription)) {
    account = switchAutoRenew(account, recordOf(account, id), false, facts);
    account = handOver(account, recordOf(account, id), facts);
  }
  account = bringCreditHome(account, currency, facts);
  const mayCollect = link.unpaid !== null || !(link.ended || link.ends);
  return mayCollect
    ? openTask(account, { taskKind: 'STRIPE_ACTION', about: id, note: notes.LOST(link.id) }, facts)
    : account;
}

/** For any subscription that Stripe bills, or once did. */
export function outOfReachChore({ member }: Account, subscription: Subscription, facts: Facts): Chore | null {
  const { stripe: link } = subscription;
  if (!link) return null;
  const atOnce = (run: Chore['run']): Chore => ({ on: facts.today, type: 'CALENDAR', run });
  if (isLost(facts.tenant, link.account)) {
    const held = isOpenAtStripe(subscription) || (isBilledByStripe(subscription) && isLive(subscription));
    return held ? atOnce((due) => letGo(due, subscription, facts)) : null;
  }
  const ask = askOf(member, subscription, facts);
  return ask === (link.asked ?? null) ? null : atOnce((due) => askStaff(due, subscription, ask, facts));
}

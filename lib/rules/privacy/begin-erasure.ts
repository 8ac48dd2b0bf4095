import { type Account, apply, type Facts, recordsOf } from '../../model/account.ts';
import { isAwaited } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import { isOpen, isOwed } from '../../model/invoice.ts';
import { type Details, NO_DETAILS, type Profile } from '../../model/member.ts';
import { isOpenAtStripe } from '../../model/stripe-link.ts';
import { isAwaitingApproval, isLive } from '../../model/subscription.ts';
import type { Task, TaskKind } from '../../model/task.ts';
import type { Locale } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict } from '../../platform/refusal.ts';
import { editProfile } from '../members/edit-profile.ts';
import { removeCard } from '../payments/cards.ts';

const NOBODY: Record<Locale, Pick<Profile, 'firstName' | 'lastName'>> = {
  en: { firstName: 'Erased', lastName: 'person' },
  tr: { firstName: 'Silinmiş', lastName: 'kişi' },
};

/** Staff cannot finish these without knowing whom they are about. */
const ABOUT_MONEY: TaskKind[] = ['MANUAL_REFUND', 'REFUND_FAILED', 'DISPUTE'];

/** `tasks` are all of the member's, since few of them are in play. */
export function requireErasable(account: Account, tasks: Task[]): void {
  const subscriptions = recordsOf(account, 'subscription');
  if (recordsOf(account, 'invoice').some((invoice) => isOpen(invoice) && isOwed(invoice)))
    throw conflict('ERASURE_UNPAID', 'This member owes an invoice. Collect, waive or void it first.');
  if (subscriptions.some(isAwaitingApproval))
    throw conflict('ERASURE_LIVE', 'This member has an application waiting. Reject it first.');
  if (subscriptions.some(isLive))
    throw conflict(
      'ERASURE_LIVE',
      'This member has a live membership, pack or purchase. Cancel it, or wait for it to end, first.',
    );
  if (recordsOf(account, 'request').some(({ state }) => state.status === 'PENDING'))
    throw conflict('ERASURE_REQUEST_OPEN', "Approve or reject this member's cancellation request first.");
  if (tasks.some(({ taskKind, completedAt }) => !completedAt && ABOUT_MONEY.includes(taskKind)))
    throw conflict(
      'ERASURE_TASK_OPEN',
      'The inbox has an open refund or dispute for this member. Settle it, and mark it done, first.',
    );
  const waitingForStripe =
    recordsOf(account, 'attempt').some(isAwaited) ||
    recordsOf(account, 'refund').some(({ state }) => state.status === 'UNKNOWN') ||
    subscriptions.some(isOpenAtStripe);
  if (waitingForStripe)
    throw conflict(
      'ERASURE_STRIPE_OPEN',
      'A payment, refund or subscription of this member is still open at Stripe. Wait for it to close first.',
    );
}

/** `dependant` is someone whom the member pays for, or once did. What Stripe says next would bring the card back. */
export function requireDoneWith(payerId: Id<'mem'>, dependant: Account): void {
  if (dependant.member.payerId === payerId && recordsOf(dependant, 'subscription').some(isAwaitingApproval))
    throw conflict('ERASURE_LIVE', 'Someone whom this member pays for has an application waiting. Reject it first.');
  if (recordsOf(dependant, 'attempt').some((attempt) => attempt.payerId === payerId && isAwaited(attempt)))
    throw conflict(
      'ERASURE_STRIPE_OPEN',
      'A payment that this member made for someone else is still open at Stripe. Wait for it to close first.',
    );
}

/** Blanks the profile by an ordinary edit, whose event tells the rest of the erasure what to look for. */
export function beginErasure(account: Account, facts: Facts): Account {
  const blank: Profile & Details = {
    ...NOBODY[facts.tenant.locale],
    ...NO_DETAILS,
    externalId: null,
    email: null,
    phone: null,
    branchId: null,
    status: 'ARCHIVED',
  };
  const edited = editProfile(account, blank, facts);
  const card = edited.member.stripeCustomer?.card;
  const cardless = card ? removeCard(edited, card.id) : edited;
  const erasure = { at: facts.now, finished: false };
  // Counting a change of email ends the links even of someone who had none.
  const emailChanges = (account.member.emailChanges ?? 0) + 1;
  const gone = { ...cardless.member, lastVisit: undefined, passCode: undefined, emailChanges, erasure };
  return apply(cardless, gone, event('MEMBER_ERASED', {}));
}

export function finishErasure(account: Account): Account {
  const { member } = account;
  if (!member.erasure || member.erasure.finished) return account;
  return apply(account, { ...member, erasure: { ...member.erasure, finished: true } }, event('ERASURE_FINISHED', {}));
}

import type { Account, Facts } from '../../model/account.ts';
import { findRecord, latestMembership } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import { idFromStripe } from '../../platform/ids.ts';
import type { Money } from '../../platform/money.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';
import { openTask } from '../tasks/open-task.ts';

const notes = {
  UNRECORDED_PAYMENT: 'Stripe took this payment, and Dues has no record of it. Refund it in Stripe, or enter it here.',
  UNLINKED_SUBSCRIPTION:
    'This Stripe invoice was paid on a subscription that is linked to no member. Stripe bills it until it is cancelled there. Link the subscription to its member, or cancel it.',
  LATE_PAYMENT: 'Stripe took a payment that Dues had given up. It now pays its invoice, or is being refunded.',
  NOT_ENTERED:
    'Stripe took this payment, and a fault in Dues keeps it from being entered. It is kept, and tried again every hour. Do not collect it again, and tell the operator.',
  MISSING_PAYMENT: 'Dues counts this payment as made, and Stripe does not.',
  OTHER_AMOUNT: 'Stripe and Dues have different amounts for this. The one shown is from Stripe.',
  MISSED_REFUND: 'Dues had missed this refund, or its failure. Check that the membership is as it should be.',
  FORMER_ACCOUNT:
    "This was refunded in the club's former Stripe account. Check that the membership is as it should be.",
  MISSED_DISPUTE: 'Dues had missed the outcome of this dispute. Check that the membership is as it should be.',
  RETURN_UNDONE:
    'Stripe has given back a debit that the bank had returned. If its invoice is still owed, enter the payment; if not, refund it.',
  NOT_PLACED:
    'This was paid for something that the restored data lacks. Enter it again. Automatic renewal is off until you switch it on.',
  NOT_BILLED:
    'This renewal fell due after the restore point and Stripe has no payment for it: the member may have left, frozen or paid at the desk. Automatic renewal is off until you switch it on.',
};

export interface Difference {
  type: keyof typeof notes;
  /** The task is named after this, so finding the same difference again adds nothing. */
  about: string;
  amount: Money | null;
}

export const taskIdFor = (memberId: Id<'mem'>, about: string) => idFromStripe('task', memberId, `difference ${about}`);

export const taskFor = (memberId: Id<'mem'>, { type, about, amount }: Difference) =>
  ({ id: taskIdFor(memberId, about), taskKind: 'RECONCILIATION', about, amount, note: notes[type] }) as const;

/** The account must have been loaded with `taskIdFor`. */
export function noteDifference(account: Account, difference: Difference, facts: Facts): Account {
  const task = taskFor(account.member.id, difference);
  return findRecord(account, task.id) ? account : openTask(account, task, facts);
}

export function leaveToStaff(account: Account, difference: Difference, facts: Facts): Account {
  const noted = noteDifference(account, difference, facts);
  const membership = latestMembership(noted);
  // If the task was there already, staff may have switched renewal on again.
  return noted !== account && membership?.billedBy === 'DUES'
    ? switchAutoRenew(noted, membership, false, facts)
    : noted;
}

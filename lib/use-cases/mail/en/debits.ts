import type { DeclineAdvice, GivenBack } from '../../../model/account-events.ts';
import { NO_FUNDS } from '../../../model/debit.ts';
import type { DebitLetters } from '../wording.ts';
import type { English } from './person.ts';
import { days, wayToPay } from './phrases.ts';

export const afterDebit = (advice: DeclineAdvice): string =>
  advice === 'TRY_LATER'
    ? 'You can pay now, or give other details and we will try those at once.'
    : 'We cannot debit this account again. Please pay with new details: a bank account or a card.';

export const daysGivenBack = (
  { days: count, periodEnd, credit }: GivenBack,
  { date, money, they, their }: English,
): string =>
  `You do not pay for the ${days(count)} on which ${they} had no access: ${
    credit ? `${money(credit)} is credited to ${their} next invoice` : `${they} are now paid through ${date(periodEnd)}`
  }.`;

export const debits: DebitLetters<English> = {
  DEBIT_REVERSED: (
    { planName, amount, last4, code, returned, advice, retryOn, payBy, limitsPlanName },
    { date, money, they },
  ) => ({
    subject: `Your payment for ${planName} ${returned ? 'was returned' : 'failed'}`,
    paragraphs: [
      last4 === null
        ? `The debit of ${money(amount)} for ${planName} was made before the payer changed, and ${returned ? 'the bank has taken it back' : 'did not go through'}.`
        : returned
          ? `Your bank has taken back the debit of ${money(amount)} for ${planName}, from your ${wayToPay({ last4, bank: true })}.`
          : `The debit of ${money(amount)} for ${planName}, from your ${wayToPay({ last4, bank: true })}, did not go through.`,
      `${last4 !== null && code === NO_FUNDS ? 'There was not enough money in the account. ' : ''}The invoice is owed again.`,
      retryOn && `We will try again on ${date(retryOn)}.`,
      last4 === null || (advice === 'TRY_LATER' && !retryOn)
        ? 'Please pay it online or at the desk.'
        : afterDebit(advice),
      payBy && `Until it is paid ${they} cannot book with ${limitsPlanName ?? planName}. Please pay by ${date(payBy)}.`,
    ],
  }),
  MANDATE_ENDED: ({ last4, idle }, { club, paysForOthers }) => ({
    subject: 'Your direct debit has stopped',
    paragraphs: [
      `${club} can no longer debit your ${wayToPay({ last4, bank: true })}.`,
      !idle &&
        (paysForOthers
          ? 'This cancels no membership in your family. Please give new details, a bank account or a card, so that they can renew.'
          : 'This does not cancel your membership. Please give new details, a bank account or a card, so that it can renew.'),
    ],
  }),
};

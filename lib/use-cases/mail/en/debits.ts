import type { DeclineAdvice, GivenBack } from '../../../model/account-events.ts';
import { NO_FUNDS } from '../../../model/debit.ts';
import type { DebitLetters, Writer } from '../wording.ts';
import { days, wayToPay } from './phrases.ts';

export const afterDebit = (advice: DeclineAdvice): string =>
  advice === 'TRY_LATER'
    ? 'You can pay now, or give other details and we will try those at once.'
    : 'We cannot debit this account again. Please pay with new details: a bank account or a card.';

export const daysGivenBack = ({ days: count, periodEnd, credit }: GivenBack, { date, money }: Writer): string =>
  `You do not pay for the ${days(count)} on which you had no access: ${
    credit ? `${money(credit)} is credited to your next invoice` : `you are now paid through ${date(periodEnd)}`
  }.`;

export const debits: DebitLetters = {
  DEBIT_REVERSED: (
    { planName, amount, last4, code, returned, advice, retryOn, payBy, limitsPlanName },
    { date, money },
  ) => ({
    subject: `Your payment for ${planName} ${returned ? 'was returned' : 'failed'}`,
    paragraphs: [
      returned
        ? `Your bank has taken back the debit of ${money(amount)} for ${planName}, from your ${wayToPay({ last4, bank: true })}.`
        : `The debit of ${money(amount)} for ${planName}, from your ${wayToPay({ last4, bank: true })}, did not go through.`,
      `${code === NO_FUNDS ? 'There was not enough money in the account. ' : ''}The invoice is owed again.`,
      retryOn && `We will try again on ${date(retryOn)}.`,
      advice === 'TRY_LATER' && !retryOn ? 'Please pay it online or at the desk.' : afterDebit(advice),
      payBy && `Until it is paid you cannot book with ${limitsPlanName ?? planName}. Please pay by ${date(payBy)}.`,
    ],
  }),
  MANDATE_ENDED: ({ last4, idle }, { club }) => ({
    subject: 'Your direct debit has stopped',
    paragraphs: [
      `${club} can no longer debit your ${wayToPay({ last4, bank: true })}.`,
      !idle &&
        'This does not cancel your membership. Please give new details, a bank account or a card, so that it can renew.',
    ],
  }),
};

import type { FamilyLetters } from '../wording.ts';
import { wayToPay } from './phrases.ts';

export const family: FamilyLetters = {
  forPayer: (dependant, { subject, paragraphs }) => ({
    subject: `${subject} (for ${dependant})`,
    paragraphs: [
      `This is about ${dependant}, whom you pay for. The membership and access below are theirs, not your own.`,
      ...paragraphs,
    ],
  }),
  nowPaying: ({ charge, owed }, { member, club, date, money }) => ({
    subject: `You now pay for ${member}`,
    paragraphs: [
      `${member} is now part of your family at ${club}. Your card pays for them, and their invoices come to you.`,
      ...owed.map(
        (amount) => `${money(amount)} is overdue. If their membership renews by itself, your card is tried for it now.`,
      ),
      charge && charge.amount.minor > 0 && `Their next payment is ${money(charge.amount)} on ${date(charge.on)}.`,
      'If you did not expect this, reply to this mail.',
    ],
  }),
  noLongerPaying: (_, { member, club }) => ({
    subject: `You no longer pay for ${member}`,
    paragraphs: [`${member} has left your family at ${club}. No new payment for them is taken from your card.`],
  }),
  paidFor: (_, { club }) => ({
    subject: 'Someone else now pays for you',
    paragraphs: [
      `You are now part of a family at ${club}. Your payer buys and renews for you, can see your membership and visits, and gets the mail about money.`,
      'You can still sign in to look, book and cancel. If you did not expect this, reply to this mail.',
    ],
  }),
  onYourOwn: ({ renews, charge, owed }, { club, date, money }) => ({
    subject: 'You now pay for yourself',
    paragraphs: [
      `You are no longer part of a family at ${club}. You keep any time that is paid for.`,
      ...owed.map((amount) => `${money(amount)} is overdue.`),
      charge?.last4 && `Your ${wayToPay(charge)} will be charged ${money(charge.amount)} on ${date(charge.on)}.`,
      renews && !charge && 'Save a card of your own, so that your membership renews.',
    ],
  }),
};

import type { FamilyLetters } from '../wording.ts';
import { wayToPay } from './phrases.ts';

export const family: FamilyLetters = {
  subjectFor: (dependant, subject) => `${subject} (for ${dependant})`,
  isAbout: (dependant) => `This is about ${dependant}.`,
  manageTheirs: 'View their membership',
  nowPaying: ({ charge, owed }, { member, club, date, money }) => ({
    subject: `You now pay for ${member}`,
    paragraphs: [
      `${member} is now part of your family at ${club}. You pay for them from now on, and their invoices come to you.`,
      ...owed.map(
        (amount) =>
          `${money(amount)} is overdue. If their membership renews by itself, we try to collect that from you now.`,
      ),
      charge && charge.amount.minor > 0 && `Their next payment is ${money(charge.amount)} on ${date(charge.on)}.`,
      'If you did not expect this, reply to this mail.',
    ],
  }),
  noLongerPaying: (_, { member, club }) => ({
    subject: `You no longer pay for ${member}`,
    paragraphs: [`${member} has left your family at ${club}. No new payment for them is taken from you.`],
  }),
  paidFor: (_, { club, payer, signsInAs }) => ({
    subject: `${payer} now pays for you at ${club}`,
    paragraphs: [
      `You are now part of ${payer}’s family at ${club}. They buy and renew for you, can see your details, membership and visits, and get the mail about money.`,
      signsInAs &&
        `To look, book and cancel, sign in as ${signsInAs}. If you have no account yet, create one with that address.`,
      'If you did not expect this, or do not know them, reply to this mail and the club will put it right.',
    ],
  }),
  onYourOwn: ({ renews, charge, owed }, { club, date, money }) => ({
    subject: 'You now pay for yourself',
    paragraphs: [
      `You are no longer part of a family at ${club}. You keep any time that is paid for.`,
      ...owed.map((amount) => `${money(amount)} is overdue.`),
      charge?.last4 && `Your ${wayToPay(charge)} will be charged ${money(charge.amount)} on ${date(charge.on)}.`,
      renews && !charge && 'Save payment details of your own, so that your membership renews.',
    ],
  }),
};

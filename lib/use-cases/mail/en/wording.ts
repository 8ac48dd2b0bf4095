import type { Wording } from '../wording.ts';
import { changes } from './changes.ts';
import { contracts } from './contracts.ts';
import { debits } from './debits.ts';
import { family } from './family.ts';
import { joining } from './joining.ts';
import { leaving } from './leaving.ts';
import { links } from './links.ts';
import { payments } from './payments.ts';
import { type English, person } from './person.ts';
import { renewals } from './renewals.ts';
import { staff } from './staff.ts';

export const en: Wording<English> = {
  family,
  person,
  toMember: { ...joining, ...renewals, ...payments, ...debits, ...links, ...changes, ...leaving, ...contracts },
  toStaff: staff,
  memberInvitation: (email, club) => ({
    subject: `Your membership of ${club} is online`,
    paragraphs: [
      'You can now see your membership, renew it and find your invoices online.',
      `Sign in as ${email}. If you have no account yet, create one with that address.`,
    ],
  }),
  actions: {
    manage: 'View your membership',
    plans: 'See all plans',
    addCard: 'Add a card',
    changeCard: 'Change card',
    changeDetails: 'Change how you pay',
    changePlan: 'Change plan',
    cancel: 'Cancel membership',
    renew: 'Renew now',
    pay: 'Pay now',
    inbox: 'Open the staff inbox',
    signIn: 'Sign in',
    webhooks: 'See your webhooks',
    setUp: 'Set up your club',
    member: 'View the member',
  },
  greeting: (firstName) => (firstName ? `Hello ${firstName},` : 'Hello,'),
  footer: (club) => `Questions? Reply to this email to reach ${club}.`,
};

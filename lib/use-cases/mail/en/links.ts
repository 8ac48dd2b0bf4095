import { LINK_DAYS } from '../../../model/link.ts';
import type { LinkLetters } from '../wording.ts';
import type { English } from './person.ts';

const deeds = ({ your, paysByBank }: English) => ({
  PAY: 'pay what is due',
  CARD: paysByBank ? 'change how you pay' : 'save a card',
  CANCEL: `cancel ${your} membership`,
});

export const links: LinkLetters<English> = {
  LINK_ISSUED: ({ purpose }, writer) => ({
    subject: `Your link to ${deeds(writer)[purpose]}`,
    paragraphs: [
      `${writer.club} has sent you a link to ${deeds(writer)[purpose]}, with no need to sign in. Nothing happens until you confirm it.`,
      `It works for ${LINK_DAYS} days, for whoever has it, so do not pass it on.`,
    ],
  }),
  CARD_EXPIRING: ({ planName, last4, expiresOn, chargeOn }, { date, paysForOthers }) => ({
    subject: `Your card ending in ${last4} expires before your next payment`,
    paragraphs: [
      `Your card ending in ${last4} is valid through ${date(expiresOn)}, and ${planName} is next charged on ${date(chargeOn)}.`,
      `Please save a new card before then, so that ${paysForOthers ? 'your family’s memberships carry' : 'your membership carries'} on without a break.`,
    ],
  }),
};

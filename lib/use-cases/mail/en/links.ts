import { LINK_DAYS } from '../../../model/link.ts';
import type { LinkLetters } from '../wording.ts';

const deeds = { PAY: 'pay what is due', CARD: 'save a card', CANCEL: 'cancel your membership' };

export const links: LinkLetters = {
  LINK_ISSUED: ({ purpose }, { club }) => ({
    subject: `Your link to ${deeds[purpose]}`,
    paragraphs: [
      `${club} has sent you a link to ${deeds[purpose]}, with no need to sign in. Nothing happens until you confirm it.`,
      `It works for ${LINK_DAYS} days, for whoever has it, so do not pass it on.`,
    ],
  }),
  CARD_EXPIRING: ({ planName, last4, expiresOn, chargeOn }, { date }) => ({
    subject: `Your card ending in ${last4} expires before your next payment`,
    paragraphs: [
      `Your card ending in ${last4} is valid through ${date(expiresOn)}, and ${planName} is next charged on ${date(chargeOn)}.`,
      'Please save a new card before then, so that your membership carries on without a break.',
    ],
  }),
};

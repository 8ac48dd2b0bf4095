import type { ByBank } from '../../model/account-events.ts';
import type { Member } from '../../model/member.ts';
import { pathAbout } from '../accounts/app-link.ts';
import { LINK_PATHS } from '../links/issue-link.ts';
import type { MailedEvent } from './mail-queue.ts';

const paths = {
  manage: '/membership/manage',
  plans: '/membership/plans',
  addCard: LINK_PATHS.CARD,
  changeCard: LINK_PATHS.CARD,
  changeDetails: LINK_PATHS.CARD,
  changePlan: '/membership/manage?do=plan',
  cancel: LINK_PATHS.CANCEL,
  renew: '/membership/manage?do=renew',
  pay: LINK_PATHS.PAY,
  inbox: '/staff/inbox',
  signIn: '/staff/inbox',
  setUp: '/staff/setup',
  webhooks: '/staff/webhooks',
  member: '/staff/members/:id',
};

/** Something that a mail's reader can do next, in the web app. */
export type Action = keyof typeof paths;

export function pathOf(action: Action, about: Member | null, reader: Member | null): string {
  const path = paths[action].replace(':id', about?.id ?? '');
  return reader && about?.payerId === reader.id ? pathAbout(about, path) : path;
}

const change = ({ bank }: ByBank): Action => (bank ? 'changeDetails' : 'changeCard');

/** The first is the mail's button. */
export function memberActions({ type, data }: MailedEvent, { paysByBank }: { paysByBank: boolean }): Action[] {
  switch (type) {
    case 'TRIAL_STARTED':
    case 'TRIAL_ENDING':
      return data.charge ? ['manage', change(data.charge), 'changePlan', 'cancel'] : ['manage', 'addCard', 'renew'];
    case 'RENEWAL_ANNOUNCED':
      return ['manage', change(data.charge), 'changePlan', 'cancel'];
    case 'PRICE_RISE_ANNOUNCED':
      return ['manage', 'changePlan', 'cancel'];
    case 'CARD_CHANGED':
      return data.rebranded ? ['changeCard', 'manage'] : ['manage'];
    case 'RENEWAL_REMINDED':
      return ['renew', 'plans'];
    case 'CARD_EXPIRING':
      return ['changeCard', 'manage'];
    case 'LINK_ISSUED':
      return [
        ({ PAY: 'pay', CARD: paysByBank ? 'changeDetails' : 'addCard', CANCEL: 'cancel' } as const)[data.purpose],
      ];
    case 'RENEWAL_DECLINED':
      return data.advice === 'NEW_CARD' ? [change(data), 'pay'] : ['pay', change(data)];
    // Paying takes new details where they are needed, and works whatever has become of the membership.
    case 'DEBIT_REVERSED':
      return ['pay', 'changeDetails'];
    case 'MANDATE_ENDED':
      return data.idle ? ['manage'] : ['changeDetails', 'manage'];
    case 'RENEWAL_FAILED':
      if (data.reversed) return ['pay', 'manage'];
      return data.outcome === 'DEBT' ? ['pay', paysByBank ? 'changeDetails' : 'changeCard'] : ['plans'];
    case 'RENEWAL_OWED':
      return ['pay', 'manage'];
    case 'APPLICATION_REJECTED':
      return ['plans'];
    case 'PLAN_ENDING_ANNOUNCED':
    case 'PLAN_CHANGE_WITHDRAWN':
      return ['changePlan', 'plans'];
    case 'SUBSCRIPTION_CANCELLED':
      return ['plans', 'manage'];
    default:
      return ['manage'];
  }
}

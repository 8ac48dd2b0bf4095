import type { Id } from '../../platform/ids.ts';
import type { MailedEvent } from './mail-queue.ts';

const paths = {
  manage: '/membership/manage',
  plans: '/membership/plans',
  addCard: '/membership/manage?do=card',
  changeCard: '/membership/manage?do=card',
  changePlan: '/membership/manage?do=plan',
  cancel: '/membership/manage?do=cancel',
  renew: '/membership/manage?do=renew',
  pay: '/membership/manage?do=pay',
  inbox: '/staff/inbox',
  signIn: '/staff/inbox',
  setUp: '/staff/setup',
  member: '/staff/members/:id',
};

/** Something that a mail's reader can do next, in the web app. */
export type Action = keyof typeof paths;

export const pathOf = (action: Action, memberId: Id<'mem'> | null): string =>
  paths[action].replace(':id', memberId ?? '');

/** The first is the mail's button. */
export function memberActions({ type, data }: MailedEvent): Action[] {
  switch (type) {
    case 'TRIAL_STARTED':
    case 'TRIAL_ENDING':
      return data.charge ? ['manage', 'changeCard', 'changePlan', 'cancel'] : ['manage', 'addCard', 'renew'];
    case 'RENEWAL_ANNOUNCED':
      return ['manage', 'changeCard', 'changePlan', 'cancel'];
    case 'PRICE_RISE_ANNOUNCED':
      return ['manage', 'changePlan', 'cancel'];
    case 'RENEWAL_REMINDED':
      return ['renew', 'plans'];
    case 'RENEWAL_DECLINED':
      return data.advice === 'NEW_CARD' ? ['changeCard', 'pay'] : ['pay', 'changeCard'];
    case 'RENEWAL_FAILED':
      return data.outcome === 'DEBT' ? ['pay', 'changeCard'] : ['plans'];
    case 'PLAN_ENDING_ANNOUNCED':
    case 'PLAN_CHANGE_WITHDRAWN':
      return ['changePlan', 'plans'];
    case 'SUBSCRIPTION_CANCELLED':
      return ['plans', 'manage'];
    default:
      return ['manage'];
  }
}

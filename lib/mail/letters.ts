import type { AccountEvent } from '../events/event.ts';
import { type Money, toMajor } from '../platform/money.ts';

export interface Letter {
  subject: string;
  paragraphs: string[];
}

const amountText = ({ minor, currency }: Money) =>
  new Intl.NumberFormat('en', { style: 'currency', currency }).format(toMajor(minor, currency));

/** What a member is told of an event, if anything. */
export function letterFor({ type, data }: AccountEvent): Letter | null {
  switch (type) {
    case 'SUBSCRIPTION_STARTED':
      return { subject: `Welcome to ${data.planName}`, paragraphs: [`You paid ${amountText(data.amount)}.`] };
    case 'SUBSCRIPTION_RENEWED':
      return {
        subject: `${data.planName} is renewed`,
        paragraphs: [`You paid ${amountText(data.amount)}, through ${data.periodEnd}.`],
      };
    case 'RENEWAL_DECLINED':
    case 'RENEWAL_FAILED':
      return {
        subject: 'Your payment failed',
        paragraphs: [`We could not collect ${amountText(data.amount)} for ${data.planName}.`],
      };
    case 'SUBSCRIPTION_CANCELLED':
      return { subject: `${data.planName} is cancelled`, paragraphs: ['You will not be charged again.'] };
    default:
      return null;
  }
}

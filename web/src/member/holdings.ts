import { api, call } from '../api/client.ts';
import { everyPage } from '../api/queries.ts';
import type { Member, Subscription } from '../api/types.ts';

/** The API shows staff the private plans too, but these pages show what members see. */
export const readPlansOnSale = async () =>
  (await call(api.GET('/membership-plans/active'))).filter(({ isPublic }) => isPublic);

/** Newest first. */
export const readSubscriptions = (memberId: string) =>
  everyPage((cursor) =>
    call(api.GET('/membership-subscriptions', { params: { query: { memberId, cursor, limit: 100 } } })),
  );

export const readInvoices = (memberId: string) =>
  everyPage((cursor) => call(api.GET('/invoices', { params: { query: { memberId, cursor, limit: 100 } } })));

/** Paid for or in its trial, and not over. */
export const isHeld = ({ status }: Subscription) => !['PENDING', 'EXPIRED', 'CANCELLED'].includes(status);

export const isOwing = ({ status }: Pick<Subscription, 'status'>) => status === 'PAST_DUE' || status === 'DEBT';

/** The membership held, or else the last one that was. */
export function membershipAmong(subscriptions: Subscription[]): Subscription | undefined {
  const begun = subscriptions.filter((each) => each.planType === 'SUBSCRIPTION' && each.currentPeriodStart);
  return subscriptions.find((each) => each.planType === 'SUBSCRIPTION' && isHeld(each)) ?? begun[0];
}

/** A commitment or notice holds them beyond the days that they have paid for. */
export const isBound = ({ wayOut, currentPeriodEnd: end, commitmentEnd, noticeDays }: Subscription) =>
  Boolean(wayOut && end && wayOut.lastDay > end && (commitmentEnd || noticeDays));

/** A seat is what lets them in, or will once its membership is resumed or paid. */
export const isSeated = ({ seat, access }: Member, own: Subscription | undefined) =>
  seat !== null && (seat.live || access !== 'NONE') && !(own && isHeld(own));

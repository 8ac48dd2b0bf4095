import {
  type Account,
  about,
  apply,
  type Facts,
  nextId,
  recordOf,
  recordsOf,
  unresolvedAttemptOf,
} from '../../model/account.ts';
import type { CancellationRequest, RefundChoice } from '../../model/cancellation-request.ts';
import { event } from '../../model/event.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import { isLive, type Subscription } from '../../model/subscription.ts';
import { addDays, dateAt, daysBetween } from '../../platform/calendar.ts';
import { money, share, ZERO } from '../../platform/money.ts';
import { conflict } from '../../platform/refusal.ts';
import { refundableOf, refundInvoice } from '../refunds/refund-invoice.ts';
import { cancel, requireLive } from '../subscriptions/leave.ts';
import { paymentInProgress, requireStatus } from '../subscriptions/refusals.ts';
import { completeTask, openTask } from '../tasks/open-task.ts';

export const pendingRequestOf = (account: Account, { id }: Pick<Subscription, 'id'>) =>
  recordsOf(account, 'request').find(
    ({ subscriptionId, state }) => subscriptionId === id && state.status === 'PENDING',
  );

export function fileRequest(
  account: Account,
  subscription: Subscription,
  asked: Pick<CancellationRequest, 'reason' | 'refundRequested'>,
  facts: Facts,
): Account {
  requireLive(subscription);
  requireStatus(subscription, 'ACTIVE', 'TRIAL', 'PAST_DUE', 'DEBT', 'PAUSED');
  if (pendingRequestOf(account, subscription))
    throw conflict(
      'REQUEST_PENDING',
      'A cancellation request for this subscription is already waiting. The club will answer it.',
    );
  const id = nextId(account, 'req');
  const taskId = nextId(account, 'task');
  const filed = apply(
    account,
    {
      kind: 'request',
      version: 0,
      id,
      subscriptionId: subscription.id,
      taskId,
      ...asked,
      state: { status: 'PENDING' },
      createdAt: facts.now,
    },
    event('CANCELLATION_REQUESTED', { ...about(subscription, facts), requestId: id, ...asked }),
  );
  return openTask(filed, { id: taskId, taskKind: 'CANCELLATION_REQUEST', about: id, note: asked.reason }, facts);
}

function close(
  account: Account,
  request: CancellationRequest,
  state: CancellationRequest['state'],
  facts: Facts,
): Account {
  const { status } = request.state;
  if (status !== 'PENDING')
    throw conflict(
      'REQUEST_DECIDED',
      `This request has already been ${status.toLowerCase()}. Read it again to see the outcome.`,
    );
  return completeTask(apply(account, { ...request, state }), recordOf(account, request.taskId), facts);
}

export function rejectRequest(
  account: Account,
  request: CancellationRequest,
  note: string | null,
  facts: Facts,
): Account {
  const rejected = event('REQUEST_REJECTED', {
    ...about(recordOf(account, request.subscriptionId), facts),
    requestId: request.id,
    note,
  });
  return apply(close(account, request, { status: 'REJECTED', at: facts.now, note }, facts), rejected);
}

/** The days that an invoice paid for, and how many of them are left. Frozen days count as neither. */
function daysOf(
  { periodStart, periodEnd, issuedAt }: Invoice,
  { freezes, state }: Subscription,
  { today, tenant }: Facts,
) {
  if (!periodEnd)
    throw conflict('NOTHING_TO_PRORATE', 'This payment was not for a number of days. Approve with FULL or NONE.');
  const issuedOn = dateAt(issuedAt, tenant.timeZone);
  const frozenBefore = freezes.filter(({ from, to }) => from >= periodStart && to <= issuedOn);
  const end = freezes.reduce(
    (day, { from, to }) => (to > issuedOn && from <= day ? addDays(day, daysBetween(from, to)) : day),
    periodEnd,
  );
  const paidDays = Math.max(
    1,
    daysBetween(periodStart, periodEnd) - frozenBefore.reduce((days, { from, to }) => days + daysBetween(from, to), 0),
  );
  return {
    paidDays,
    daysLeft: Math.max(0, Math.min(paidDays, daysBetween(state.status === 'PAUSED' ? state.since : today, end))),
  };
}

/** Cancels at once, and refunds the subscription's latest payment as far as `choice` says. */
export function approveRequest(
  account: Account,
  request: CancellationRequest,
  latest: Invoice | null,
  choice: RefundChoice,
  facts: Facts,
): Account {
  const subscription = recordOf(account, request.subscriptionId);
  // The charge would be returned as well as the payment before it.
  if (choice !== 'NONE' && unresolvedAttemptOf(account, subscription)?.request.method === 'CARD')
    throw paymentInProgress();
  const paid = (latest && paymentOf(latest)?.amount) ?? ZERO;
  const days = latest && choice === 'PRORATED' ? daysOf(latest, subscription, facts) : null;
  const amount =
    latest && choice !== 'NONE'
      ? refundableOf(account, latest, days ? share(paid, days.daysLeft, days.paidDays) : paid)
      : ZERO;
  const refund = amount > 0 ? money(amount, subscription.currency) : null;

  const figures = { requestId: request.id, refund, daysLeft: days?.daysLeft ?? null, paidDays: days?.paidDays ?? null };
  let next = apply(
    close(account, request, { status: 'APPROVED', at: facts.now, refund }, facts),
    event('REQUEST_APPROVED', { ...about(subscription, facts), ...figures }),
  );
  if (isLive(subscription))
    next = cancel(next, subscription, { cause: 'REQUEST', reason: request.reason, refund }, facts);
  return latest && refund ? refundInvoice(next, latest, amount, request.reason, facts) : next;
}

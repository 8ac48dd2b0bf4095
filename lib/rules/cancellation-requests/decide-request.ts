import type { Account, Facts } from '../../model/account.ts';
import { about, apply, nextId, recordOf, recordsOf } from '../../model/account.ts';
import type { CancellationRequest } from '../../model/cancellation-request.ts';
import { event } from '../../model/event.ts';
import type { Subscription } from '../../model/subscription.ts';
import { conflict } from '../../platform/refusal.ts';
import { requireLive } from '../subscriptions/leave.ts';
import { requireStatus } from '../subscriptions/refusals.ts';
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

export function requirePending({ state: { status } }: CancellationRequest): void {
  if (status !== 'PENDING')
    throw conflict(
      'REQUEST_DECIDED',
      `This request has already been ${status.toLowerCase()}. Read it again to see the outcome.`,
    );
}

export function closeRequest(
  account: Account,
  request: CancellationRequest,
  state: CancellationRequest['state'],
  facts: Facts,
): Account {
  requirePending(request);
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
  return apply(closeRequest(account, request, { status: 'REJECTED', at: facts.now, note }, facts), rejected);
}

import type { Account, Facts } from '../../model/account.ts';
import { about, apply, nextId, planOf, recordsOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus, isAwaitingApproval } from '../../model/subscription.ts';
import type { Task } from '../../model/task.ts';
import { laterDate } from '../../platform/calendar.ts';
import { conflict, forbidden } from '../../platform/refusal.ts';
import type { FreezeAsked } from '../subscriptions/freeze.ts';
import { freeze, freezeDates } from '../subscriptions/freeze.ts';
import { resume } from '../subscriptions/resume.ts';
import { closeTasksAbout, completeTask, openTask } from '../tasks/open-task.ts';

// Who may freeze. Staff always may; what a member may do is the plan's `memberFreeze`.

export function freezeAs({ asStaff }: { asStaff: boolean }, asked: FreezeAsked & { reason: string | null }) {
  return (account: Account, subscription: Subscription, facts: Facts): Account => {
    const { freezeRequest: request } = subscription;
    // Staff who name no dates grant those that were asked for, as far as they are still to come.
    const granted = request &&
      !asked.startsOn &&
      !asked.resumeOn && { ...request, startsOn: laterDate(request.startsOn, facts.today) };
    if (asStaff) return freeze(account, subscription, granted || asked, facts);

    const { memberFreeze } = planOf(facts, subscription.planId);
    if (memberFreeze === 'NEVER') throw forbidden('Only staff can freeze a membership on this plan. Ask the club.');
    if (memberFreeze === 'SELF') return freeze(account, subscription, asked, facts);
    if (request) throw conflict('REQUEST_PENDING', 'A request to freeze is already waiting. The club will answer it.');

    const dates = freezeDates(account, subscription, asked, facts);
    const taskId = nextId(account, 'task');
    const requested = event('FREEZE_REQUESTED', { ...about(subscription, facts), ...dates, reason: asked.reason });
    const next = apply(account, { ...subscription, freezeRequest: { ...dates, taskId } }, requested);
    return openTask(
      next,
      { id: taskId, taskKind: 'FREEZE_REQUEST', about: subscription.id, note: asked.reason },
      facts,
    );
  };
}

/** A member who may only ask for a freeze can take back one that has not begun. */
export function resumeAs({ asStaff }: { asStaff: boolean }) {
  return (account: Account, subscription: Subscription, facts: Facts): Account => {
    const { memberFreeze } = planOf(facts, subscription.planId);
    const allowed = memberFreeze === 'SELF' || (memberFreeze === 'REQUEST' && !hasStatus(subscription, 'PAUSED'));
    if (!asStaff && !allowed) throw forbidden('Only staff can end a freeze on this plan. Ask the club.');
    return resume(account, subscription, facts);
  };
}

export function refuseFreeze(
  account: Account,
  subscription: Subscription,
  reason: string | null,
  facts: Facts,
): Account {
  if (!subscription.freezeRequest)
    throw conflict('NO_FREEZE_REQUEST', 'No request to freeze is waiting, so there is nothing to refuse.');
  return apply(
    closeTasksAbout(account, 'FREEZE_REQUEST', subscription.id, facts),
    { ...subscription, freezeRequest: undefined },
    event('FREEZE_REFUSED', { ...about(subscription, facts), reason }),
  );
}

/** A task that asks for a decision is done only once that is made. Marking a request to freeze done refuses it. */
export function markTaskDone(account: Account, task: Task, facts: Facts): Account {
  const subject = recordsOf(account, 'subscription').find(({ id }) => id === task.about);
  if (subject?.freezeRequest?.taskId === task.id) return refuseFreeze(account, subject, null, facts);
  if (subject?.application?.taskId === task.id && isAwaitingApproval(subject))
    throw conflict('DECISION_NEEDED', 'This application is still waiting. Approve or reject it instead.');
  return completeTask(account, task, facts);
}

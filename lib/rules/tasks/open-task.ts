import { type Account, apply, type Facts, nextId, recordsOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Task, TaskKind } from '../../model/task.ts';

type NewTask = Pick<Task, 'taskKind' | 'about'> & Partial<Pick<Task, 'id' | 'amount' | 'note'>>;

export function openTask(account: Account, fields: NewTask, { now }: Facts): Account {
  const task: Task = {
    kind: 'task',
    version: 0,
    id: nextId(account, 'task'),
    amount: null,
    note: null,
    completedAt: null,
    createdAt: now,
    ...fields,
  };
  return apply(account, task, event('TASK_OPENED', { taskId: task.id, taskKind: task.taskKind }));
}

export function completeTask(account: Account, task: Task, { now }: Facts): Account {
  if (task.completedAt) return account;
  return apply(
    account,
    { ...task, completedAt: now },
    event('TASK_COMPLETED', { taskId: task.id, taskKind: task.taskKind }),
  );
}

/** A task closes itself when its cause is gone. The working set keeps such tasks loaded for as long as that can happen. */
export const closeTasksAbout = (account: Account, taskKind: TaskKind, about: string, facts: Facts): Account =>
  recordsOf(account, 'task')
    .filter((task) => task.taskKind === taskKind && task.about === about)
    .reduce((next, task) => completeTask(next, task, facts), account);

import type { Task } from '../../model/task.ts';
import { type Id, makeId, memberIdOf } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { accountRecords } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';

/** Tasks that concern no member are filed under this id, which no member can have, and so are listed with the rest. */
export const nobody = ({ tenant }: Context): Id<'mem'> => makeId('mem', tenant.id, 'nobody');

export const isClubTask = (context: Context, id: Id<'task'>): boolean => memberIdOf(id) === nobody(context);

const readTask = async ({ store }: Context, id: Id<'task'>) => {
  const record = await store.get(accountRecords, { id });
  return record?.kind === 'task' ? record : null;
};

/** Opening one that exists, even if it is done, changes nothing. */
export function openClubTask(context: Context, fields: Pick<Task, 'id' | 'taskKind' | 'about' | 'amount' | 'note'>) {
  const { id: taskId, taskKind } = fields;
  return retryOnConflict(async () => {
    if (await readTask(context, taskId)) return;
    const task: Task = { kind: 'task', version: 0, ...fields, completedAt: null, createdAt: context.services.now() };
    const opened = tenantEvent(context, 'TENANT_TASK_OPENED', { taskId, taskKind });
    await context.store.commit([put(accountRecords, task), opened]);
  });
}

export function completeClubTask(context: Context, taskId: Id<'task'>): Promise<Task> {
  return retryOnConflict(async () => {
    const task = found(await readTask(context, taskId), 'task');
    if (task.completedAt) return task;
    const done = { ...task, completedAt: context.services.now() };
    const completed = tenantEvent(context, 'TENANT_TASK_COMPLETED', { taskId, taskKind: task.taskKind });
    await context.store.commit([put(accountRecords, done), completed]);
    return done;
  });
}

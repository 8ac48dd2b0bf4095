import type { Task } from '../../model/task.ts';
import { type Id, makeId, memberIdOf } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { put, retryOnConflict, type Write } from '../../platform/table/writes.ts';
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

type NewTask = Pick<Task, 'id' | 'taskKind' | 'about' | 'amount' | 'note'>;

/** Opening one that exists, even if it is done, changes nothing. */
export async function openingWrites(context: Context, fields: NewTask): Promise<Write[]> {
  const { id: taskId, taskKind } = fields;
  if (await readTask(context, taskId)) return [];
  const task: Task = { kind: 'task', version: 0, ...fields, completedAt: null, createdAt: context.services.now() };
  return [put(accountRecords, task), tenantEvent(context, 'TENANT_TASK_OPENED', { taskId, taskKind })];
}

export async function completingWrites(context: Context, taskId: Id<'task'>): Promise<Write[]> {
  const task = await readTask(context, taskId);
  if (!task || task.completedAt) return [];
  const completed = tenantEvent(context, 'TENANT_TASK_COMPLETED', { taskId, taskKind: task.taskKind });
  return [put(accountRecords, { ...task, completedAt: context.services.now() }), completed];
}

export const openClubTask = (context: Context, fields: NewTask): Promise<void> =>
  retryOnConflict(async () => context.store.commit(await openingWrites(context, fields)));

export async function completeClubTask(context: Context, taskId: Id<'task'>): Promise<Task> {
  await retryOnConflict(async () => context.store.commit(await completingWrites(context, taskId)));
  return found(await readTask(context, taskId), 'task');
}

import * as z from 'zod';
import { recordOf } from '../../lib/model/account.ts';
import { TASK_STATUSES, type Task, type TaskKind, taskPriorities, taskStatus } from '../../lib/model/task.ts';
import { answerSchema, currency, id, pageOf, pageQuery, pageView, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { markTaskDone } from '../../lib/rules/contracts/member-freeze.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { listRecords, type Named, namedIn } from '../../lib/use-cases/accounts/list-records.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { completeClubTask, isClubTask } from '../../lib/use-cases/tasks/club-task.ts';
import { route } from '../wiring/route.ts';

const taskSchema = answerSchema('Task', () => ({
  id: id('task'),
  kind: z.enum(Object.keys(taskPriorities) as TaskKind[]),
  priority: z.enum(['LOW', 'HIGH', 'URGENT']),
  status: z.enum(TASK_STATUSES),
  memberId: id('mem').nullable(),
  memberName: z.string().nullable(),
  about: z.string().describe('The id of the subscription, invoice, request or Stripe object that it is about.'),
  amount: z.number().nullable(),
  currency: currency().nullable(),
  note: z.string().nullable(),
  createdAt: timestamp(),
  completedAt: timestamp().nullable(),
}));

function taskView({ record, ...member }: Named<Task>): z.output<typeof taskSchema> {
  const { id, taskKind: kind, about, amount, note, createdAt, completedAt } = record;
  return {
    id,
    kind,
    priority: taskPriorities[kind],
    status: taskStatus(record),
    ...member,
    about,
    amount: amount && toMajor(amount.minor, amount.currency),
    currency: amount?.currency ?? null,
    note,
    createdAt,
    completedAt,
  };
}

export const taskRoutes = [
  route({
    name: 'listTasks',
    method: 'GET',
    path: '/tasks',
    summary: 'List what staff should look at, newest first',
    roles: ADMINS,
    query: z.strictObject({ ...pageQuery, memberId: id('mem').optional(), status: z.enum(TASK_STATUSES).optional() }),
    response: pageOf(taskSchema),
    async handle(context, { query }) {
      const statuses = query.status ? [query.status] : TASK_STATUSES;
      const filter = {
        memberId: query.memberId ?? null,
        prefix: 'task',
        list: 'TASKS',
        statuses,
        statusOf: taskStatus,
      };
      return pageView(await listRecords<Task>(context, filter, query), query, taskView);
    },
  }),
  route({
    name: 'completeTask',
    method: 'POST',
    path: '/tasks/{id}/complete',
    summary: 'Mark a task as done',
    roles: ADMINS,
    params: z.object({ id: id('task') }),
    body: z.strictObject({}),
    response: taskSchema,
    async handle(context, { params: { id } }) {
      if (isClubTask(context, id))
        return taskView({ record: await completeClubTask(context, id), memberId: null, memberName: null });
      const open = await OpenAccount.holding(context, id, 'task', 'task');
      await open.change((account, facts) => markTaskDone(account, recordOf(account, id), facts));
      return taskView(namedIn(open.account, recordOf(open.account, id)));
    },
  }),
];

import type * as z from 'zod';
import type { Import } from '../../lib/model/import.ts';
import type { CalendarDate } from '../../lib/platform/calendar.ts';
import { toMajor } from '../../lib/platform/money.ts';
import type { FieldError } from '../../lib/platform/refusal.ts';
import { importedStatus } from '../../lib/rules/subscriptions/carry-over.ts';
import type { Context } from '../../lib/store/context.ts';
import { readList } from '../../lib/store/import-items.ts';
import type { Prepared } from '../../lib/use-cases/imports/prepare.ts';
import type { PreparedRow } from '../../lib/use-cases/imports/row.ts';
import type { importOutline, importSchema, previewSchema } from './import-schemas.ts';

const PREVIEW_ROWS = 200;
/** Lambda answers with at most 6 MB, counted after the body is escaped as a JSON string. */
const MOST_ROW_BYTES = 5_200_000;

function fitting<Row extends { errors: FieldError[] }>(all: Row[]) {
  const size = (rows: Row[]) =>
    rows.reduce((bytes, row) => bytes + Buffer.byteLength(JSON.stringify(JSON.stringify(row))), 0);
  let rows = all;
  for (let length = 128; length >= 1 && size(rows) > MOST_ROW_BYTES; length /= 2) {
    const cut = ({ field, message }: FieldError) => ({ field, message: message.slice(0, length).toWellFormed() });
    rows = all.map((row) => ({ ...row, errors: row.errors.slice(0, 1).map(cut) }));
  }
  return { rows, errorsShortened: rows !== all };
}

function memberOf({ profile, stated, plan, membership, ...row }: PreparedRow, today: CalendarDate) {
  return {
    ...profile,
    planName: (row.action === 'error' ? stated?.planName : plan?.name) ?? null,
    membershipStartDate: membership?.start ?? null,
    membershipEndDate: membership?.end ?? null,
    membershipPriceAtPurchase: membership && plan && toMajor(membership.paid, plan.currency),
    currency: plan?.currency ?? null,
    memberSince: membership?.memberSince ?? null,
    subscriptionStatus: membership && importedStatus(membership, today),
    commitmentEnd: membership?.commitmentEnd ?? null,
    lastDay: membership?.lastDay ?? null,
    payerId: (row.payer && row.payerNames[0]) ?? null,
    stripeCustomerId: row.stripeCustomerId,
    stripeSubscriptionId: row.stripeSubscriptionId,
  };
}

export function previewView(
  { rows, plans, summary, reading }: Prepared,
  today: CalendarDate,
): z.output<typeof previewSchema> {
  const shown = rows.flatMap((row, n) => {
    const { line, action, errors } = row;
    if (n < PREVIEW_ROWS)
      return [{ line, action, member: memberOf(row, today) as ReturnType<typeof memberOf> | null, errors }];
    return action === 'error' ? [{ line, action, member: null, errors }] : [];
  });
  const plansToCreate = plans
    .filter(({ id }) => !id)
    .map(({ name, duration, price, currency }) => ({
      name,
      durationType: duration?.type ?? null,
      durationValue: duration?.value ?? null,
      lifetime: !duration,
      price: toMajor(price, currency),
      currency,
    }));

  return { summary, plansToCreate, ...fitting(shown), ...reading };
}

export function outlineView(job: Import): z.output<typeof importOutline> {
  const { id, status, fileName, summary, unusedColumns, createdAt } = job;
  const total = summary.create + summary.skip + summary.error;
  const done = status === 'UNDOING' ? Math.floor((total * job.finished.length) / (job.chunkCount || 1)) : job.rowsDone;
  return { id, status, fileName, summary, progress: { done, total }, unusedColumns, createdAt };
}

export async function importView({ store }: Context, job: Import): Promise<z.output<typeof importSchema>> {
  const undone = job.status === 'UNDONE';
  return {
    ...outlineView(job),
    ...fitting(
      job.status === 'DONE' ? (await readList(store, job.id, 'problems')).toSorted((a, b) => a.line - b.line) : [],
    ),
    removed: undone ? job.summary.create - job.keptCount : null,
    kept: undone ? await readList(store, job.id, 'kept') : [],
    keptPlans: job.plans.flatMap(({ id, name }) =>
      undone && id && job.keptPlanIds.includes(id) ? [{ id, name }] : [],
    ),
  };
}

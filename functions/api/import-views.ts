import type * as z from 'zod';
import type { Import, Outlook, Warning } from '../../lib/model/import.ts';
import { NO_DETAILS } from '../../lib/model/member.ts';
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

/** Every warning is counted in its group, so the rows need not all be listed. */
const MOST_WARNED_ROWS = 2000;

function fitting<Row extends { errors: FieldError[]; warnings: Warning[] }>(listed: Row[]) {
  let warned = 0;
  const all = listed.filter(
    ({ errors, warnings }) => errors.length > 0 || warnings.length === 0 || ++warned <= MOST_WARNED_ROWS,
  );
  const size = (rows: Row[]) =>
    rows.reduce((bytes, row) => bytes + Buffer.byteLength(JSON.stringify(JSON.stringify(row))), 0);
  let rows = all;
  for (let length = 128; length >= 1 && size(rows) > MOST_ROW_BYTES; length /= 2) {
    const cut = ({ field, message }: FieldError) => ({ field, message: message.slice(0, length).toWellFormed() });
    rows = all.map((row) => ({ ...row, errors: row.errors.slice(0, 1).map(cut), warnings: row.warnings.slice(0, 1) }));
  }
  return { rows, errorsShortened: rows !== all };
}

function memberOf({ profile, stated, plan, membership, ...row }: PreparedRow, today: CalendarDate) {
  return {
    ...profile,
    ...NO_DETAILS,
    ...row.details,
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

const outlookView = ({ monthlyRevenue, ...counts }: Outlook) => ({
  ...counts,
  monthlyRevenue: monthlyRevenue.map(({ currency, amount }) => ({ currency, amount: toMajor(amount, currency) })),
});

export function previewView(
  { rows, plans, summary, reading, warnings, outlook }: Prepared,
  today: CalendarDate,
): z.output<typeof previewSchema> {
  const shown = rows.flatMap((row, n) => {
    const { line, action, errors, warnings } = row;
    if (n < PREVIEW_ROWS)
      return [{ line, action, member: memberOf(row, today) as ReturnType<typeof memberOf> | null, errors, warnings }];
    return action === 'error' || warnings.length > 0 ? [{ line, action, member: null, errors, warnings }] : [];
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

  return { warnings, summary, plansToCreate, ...fitting(shown), ...reading, outlook: outlookView(outlook) };
}

export function outlineView(job: Import): z.output<typeof importOutline> {
  const { id, status, fileName, unusedColumns, createdAt } = job;
  const summary = { ...job.summary, warning: job.summary.warning ?? 0 };
  const total = summary.create + summary.skip + summary.error;
  const done = status === 'UNDOING' ? Math.floor((total * job.finished.length) / (job.chunkCount || 1)) : job.rowsDone;
  return { id, status, fileName, summary, progress: { done, total }, unusedColumns, createdAt };
}

export async function importView({ store }: Context, job: Import): Promise<z.output<typeof importSchema>> {
  const undone = job.status === 'UNDONE';
  const problems = job.status === 'DONE' ? await readList(store, job.id, 'problems') : [];
  return {
    warnings: job.warnings ?? [],
    ...outlineView(job),
    // The figures are the preview's, and no longer hold once the run has refused a row that they count.
    outlook:
      job.outlook && job.outlook.withAccess + job.outlook.withoutAccess === job.summary.create
        ? outlookView(job.outlook)
        : null,
    ...fitting(problems.map(({ warnings = [], ...row }) => ({ ...row, warnings })).toSorted((a, b) => a.line - b.line)),
    removed: undone ? job.summary.create - job.keptCount : null,
    kept: undone ? await readList(store, job.id, 'kept') : [],
    keptPlans: job.plans.flatMap(({ id, name }) =>
      undone && id && job.keptPlanIds.includes(id) ? [{ id, name }] : [],
    ),
  };
}

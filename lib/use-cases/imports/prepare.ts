import type { Summary } from '../../model/import.ts';
import { requireFeature } from '../../model/tenant.ts';
import { type FieldError, invalidField } from '../../platform/refusal.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { allPlans } from '../../store/plan-items.ts';
import { MOST_PLANS } from '../plans/create-plan.ts';
import { type NotationChoices, settleNotation } from './cells.ts';
import { columnsOf } from './columns.ts';
import { type FileOptions, readFile } from './files/read-file.ts';
import { workOutMembership } from './membership.ts';
import { findPayers } from './payers.ts';
import { planKey, plansNamedIn } from './plans.ts';
import { readRows } from './read-rows.ts';
import { checkCustomers, compareRows, lookUp } from './recognise.ts';
import { fail, type PreparedRow } from './row.ts';

export type Prepared = Awaited<ReturnType<typeof prepareImport>>;

/** More than this is nearly always a column that was mapped wrongly. */
const MOST_NEW_PLANS = 200;

const noStripe: FieldError = {
  field: 'stripeCustomerId',
  message: 'The club has no Stripe account. Have one set, or leave this column out.',
};

async function skipKnown({ store }: Context, rows: PreparedRow[]): Promise<void> {
  const toCreate = () => rows.filter(({ action }) => action === 'create');
  const sound = toCreate();
  const verdicts = compareRows(sound);
  for (const [n, row] of sound.entries()) {
    const verdict = verdicts[n] ?? 'REPEAT';
    if (verdict === 'REPEAT') Object.assign(row, { action: 'skip', repeats: true });
    else if ('twins' in verdict) row.twins = verdict.twins;
    else fail(row, verdict);
  }
  const distinct = toCreate();
  const answers = await lookUp(store, distinct);
  for (const [n, row] of distinct.entries()) {
    if (answers[n]) row.action = 'skip';
  }
}

async function rowsIn(bytes: Buffer, options: FileOptions & NotationChoices, { tenant }: Context) {
  const { encoding, header, lines } = await readFile(bytes, options, tenant.locale);
  const notation = settleNotation(header, lines, options, tenant.timeZone);
  const rows = readRows(header, lines, notation, tenant.timeZone).map(
    (row): PreparedRow => ({
      ...row,
      action: row.errors.length > 0 ? 'error' : 'create',
      plan: null,
      membership: null,
      twins: 0,
      repeats: false,
      payer: null,
    }),
  );
  const columns = columnsOf(header);
  const unusedColumns = columns.flatMap(({ header, field }) => (field ? [] : header));
  return { rows, reading: { encoding, ...notation, columns, unusedColumns } };
}

/** Decides what becomes of every row, and writes nothing. A dry run and a real one both start here. */
export async function prepareImport(context: Context, bytes: Buffer, options: FileOptions & NotationChoices) {
  const { store, tenant } = context;
  const today = todayIn(context);
  const { rows, reading } = await rowsIn(bytes, options, context);
  const sound = rows.filter(({ action }) => action === 'create');
  const catalogue = await allPlans(store);
  const named = plansNamedIn(
    sound.flatMap(({ stated }) => stated ?? []),
    catalogue,
    tenant,
  );

  for (const row of sound) {
    const { stated } = row;
    if (row.stripeCustomerId && !tenant.stripeAccountId) fail(row, noStripe);
    // A purchase that was never paid for has no dates, and is no membership.
    if (!stated || (stated.status === 'PENDING' && !stated.start && !stated.end && !stated.memberSince)) continue;
    row.plan = named.get(planKey(stated.planName)) ?? null;
    const worked = row.plan && workOutMembership(stated, row.plan, today);
    if (worked && 'field' in worked) fail(row, worked);
    else row.membership = worked;
  }
  await skipKnown(context, rows);
  await findPayers(context, rows);
  await checkCustomers(context, rows);

  const plans = [...new Set(rows.flatMap(({ action, plan }) => (action === 'create' && plan) || []))];
  const newPlans = plans.filter(({ id }) => !id).length;
  const room = Math.min(MOST_NEW_PLANS, MOST_PLANS - catalogue.length);
  if (newPlans > 0) requireFeature(tenant, 'MEMBERSHIP_PLANS');
  if (newPlans > room)
    throw invalidField(
      'columns',
      `The file would make ${newPlans} plans, and there is room for ${room}. Check which column is planName.`,
    );

  const summary: Summary = { create: 0, skip: 0, error: 0 };
  for (const { action } of rows) summary[action] += 1;
  return { rows, plans, summary, reading };
}

import type { Summary } from '../../model/import.ts';
import { requireFeature } from '../../model/tenant.ts';
import { type FieldError, invalidField } from '../../platform/refusal.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { allPlans } from '../../store/plan-items.ts';
import { MOST_PLANS } from '../plans/create-plan.ts';
import { outlookOf } from './outlook.ts';
import { findPayers } from './payers.ts';
import { checkCustomers, lookUp } from './recognise.ts';
import { fail, type PreparedRow } from './row.ts';
import { type ImportOptions, understandFile } from './understand.ts';
import { groupWarnings } from './warnings.ts';

export type Prepared = Awaited<ReturnType<typeof prepareImport>>;

/** More than this is nearly always a column that was mapped wrongly. */
const MOST_NEW_PLANS = 200;

const noStripe: FieldError = {
  field: 'stripeCustomerId',
  message: 'The club has no Stripe account. Have one set, or leave this column out.',
};

async function skipKnown({ store }: Context, rows: PreparedRow[]): Promise<void> {
  const distinct = rows.filter(({ action }) => action === 'create');
  const known = await lookUp(store, distinct);
  for (const [n, row] of distinct.entries()) if (known[n]) row.action = 'skip';
}

/** Decides what becomes of every row, and writes nothing. A dry run and a real one both start here. */
export async function prepareImport(context: Context, bytes: Buffer, options: ImportOptions) {
  const { store, tenant } = context;
  const club = { tenant, catalogue: await allPlans(store), today: todayIn(context) };
  const { rows, reading } = await understandFile(bytes, options, club);
  if (!tenant.stripeAccountId)
    for (const row of rows) if (row.action === 'create' && row.stripeCustomerId) fail(row, noStripe);
  await skipKnown(context, rows);
  await findPayers(context, rows);
  await checkCustomers(context, rows);

  const plans = [...new Set(rows.flatMap(({ action, plan }) => (action === 'create' && plan) || []))];
  const newPlans = plans.filter(({ id }) => !id).length;
  const room = Math.min(MOST_NEW_PLANS, MOST_PLANS - club.catalogue.length);
  if (newPlans > 0) requireFeature(tenant, 'MEMBERSHIP_PLANS');
  if (newPlans > room)
    throw invalidField(
      'columns',
      `The file would make ${newPlans} plans, and there is room for ${room}. Check which column is planName.`,
    );

  const summary: Summary = { create: 0, skip: 0, error: 0, warning: 0 };
  for (const row of rows) {
    // Nothing is assumed of someone who is not coming in.
    const { action } = row.keptInstead ?? row;
    if (action !== 'create' && (row.keptInstead || !row.leftOut)) row.warnings = [];
    summary[row.action] += 1;
    summary.warning += Math.min(1, row.warnings.length);
  }
  return { rows, plans, summary, reading, warnings: groupWarnings(rows), outlook: outlookOf(rows, club) };
}

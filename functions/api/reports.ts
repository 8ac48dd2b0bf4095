import * as z from 'zod';
import { answerSchema, currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { reportRange } from '../../lib/rules/reports/range.ts';
import type { CurrencySummary, Takings } from '../../lib/rules/reports/summary.ts';
import { todayIn } from '../../lib/store/context.ts';
import { allPlans } from '../../lib/store/plan-items.ts';
import { type Editions, readEditions } from '../../lib/store/totals-items.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { readSummary } from '../../lib/use-cases/reports/read-summary.ts';
import { startRebuild } from '../../lib/use-cases/totals/rebuild.ts';
import { route } from '../wiring/route.ts';

const takings = { revenue: z.number(), refunds: z.number() };
const rate = (meaning: string) => z.number().nullable().describe(`${meaning}, from 0 to 1. Null if there were none.`);

const currencySchema = answerSchema('CurrencyReport', () => ({
  currency: currency(),
  mrr: z.number().describe('Monthly recurring revenue as of now, after discounts and before tax.'),
  ...takings,
  byPlan: z.array(z.object({ planId: id('plan'), planName: z.string().nullable(), mrr: z.number(), ...takings })),
  byMonth: z.array(z.object({ month: z.string().meta({ examples: ['2027-01'] }), ...takings })),
}));

const summarySchema = answerSchema('ReportSummary', () => ({
  from: date(),
  to: date(),
  currencies: z.array(currencySchema),
  activeMembers: z.number().describe('Memberships that are TRIAL, ACTIVE or PAST_DUE now.'),
  activePeople: z.number().describe('Their holders, and everyone who has a seat on one.'),
  membersByStatus: z.object({
    TRIAL: z.number(),
    ACTIVE: z.number(),
    PAST_DUE: z.number(),
    DEBT: z.number(),
    PAUSED: z.number(),
  }),
  churnRate: rate('Of the memberships held in the range, those that ended in it'),
  trialConversionRate: rate('Of the trials begun in the range and since decided, those that were paid'),
  signupConversionRate: rate('Of the people who signed up in the range, those who began a membership'),
  paymentSuccessRate: rate('Of the card payments tried in the range, those that went through'),
  counts: z.object({
    membershipsAtStart: z.number(),
    membershipsBegun: z.number(),
    membershipsEnded: z.number(),
    trialsDecided: z.number(),
    trialsConverted: z.number(),
    signUps: z.number(),
    signUpsConverted: z.number(),
    paymentsMade: z.number(),
    paymentsDeclined: z.number(),
  }),
  membershipsByMonth: z.array(
    z.object({
      month: z.string().meta({ examples: ['2027-01'] }),
      begun: z.number(),
      ended: z.number(),
      held: z.number().describe('As the month, or the range, ended.'),
      churnRate: rate('Of the memberships held in the month, those that ended in it'),
    }),
  ),
  joinsByPlan: z
    .array(z.object({ planId: id('plan'), planName: z.string().nullable(), joins: z.number() }))
    .describe('Memberships begun in the range, by the plan that each is on now.'),
  visitsByHour: z.array(z.number()).describe("24 counts, from midnight by the club's clock."),
  rebuilding: z.boolean().describe('While true, the figures are those from before the rebuild began.'),
}));

function currencyView(summary: CurrencySummary, planNames: Map<string, string>): z.output<typeof currencySchema> {
  const { currency, byPlan, byMonth } = summary;
  const takingsView = ({ revenue, refunds }: Takings) => ({
    revenue: toMajor(revenue, currency),
    refunds: toMajor(refunds, currency),
  });
  return {
    currency,
    mrr: toMajor(summary.mrr, currency),
    ...takingsView(summary),
    byPlan: byPlan.map((plan) => ({
      planId: plan.planId,
      planName: planNames.get(plan.planId) ?? null,
      mrr: toMajor(plan.mrr, currency),
      ...takingsView(plan),
    })),
    byMonth: byMonth.map((month) => ({ month: month.month, ...takingsView(month) })),
  };
}

const rebuildSchema = answerSchema('Rebuild', () => ({ rebuilding: z.boolean(), rebuiltAt: timestamp().nullable() }));
const rebuildView = ({ rebuild, rebuiltAt }: Editions) => ({ rebuilding: rebuild !== null, rebuiltAt });

export const reportRoutes = [
  route({
    name: 'getReportSummary',
    method: 'GET',
    path: '/reports/summary',
    summary: 'Report on revenue, members and payments',
    roles: ADMINS,
    query: z.strictObject({ from: date().optional(), to: date().optional() }),
    response: summarySchema,
    async handle(context, { query }) {
      const range = reportRange(query, todayIn(context));
      const [summary, plans] = await Promise.all([readSummary(context.store, range), allPlans(context.store)]);
      const planNames = new Map(plans.map(({ id, name }) => [id, name]));
      return {
        ...summary,
        currencies: summary.currencies.map((one) => currencyView(one, planNames)),
        joinsByPlan: summary.joinsByPlan.map((one) => ({ ...one, planName: planNames.get(one.planId) ?? null })),
      };
    },
  }),
  route({
    name: 'rebuildReports',
    method: 'POST',
    path: '/reports/rebuild',
    summary: 'Start counting the totals again from the members’ records',
    roles: ADMINS,
    body: z.strictObject({}),
    status: 202,
    response: rebuildSchema,
    handle: async ({ services, store }) => rebuildView(await startRebuild(services, store)),
  }),
  route({
    name: 'getReportsRebuild',
    method: 'GET',
    path: '/reports/rebuild',
    summary: 'See whether the totals are being rebuilt',
    roles: ADMINS,
    response: rebuildSchema,
    handle: async ({ store }) => rebuildView(await readEditions(store)),
  }),
];

import * as z from 'zod';
import { STRIPE_METHODS } from '../../lib/model/debit.ts';
import type { Plan } from '../../lib/model/plan.ts';
import { LOCALES, type Tenant, takesCards } from '../../lib/model/tenant.ts';
import { CustomAnswer, jsonAnswer } from '../../lib/platform/http/answers.ts';
import { answerSchema, id } from '../../lib/platform/http/fields.ts';
import type { Services } from '../../lib/platform/services.ts';
import { readPublicPlans } from '../../lib/use-cases/plans/public-plans.ts';
import { openRoute } from '../wiring/route.ts';
import { brandFields, brandView } from './brand-schemas.ts';
import { planBody } from './plan-schemas.ts';
import { planView } from './plan-view.ts';

const FOR_STAFF = {
  code: true,
  programId: true,
  stripePriceId: true,
  sortOrder: true,
  status: true,
  isPublic: true,
} as const;

const offerFields = () => planBody().omit(FOR_STAFF).shape;

const publicPlanSchema = answerSchema('PublicPlan', () => ({
  id: id('plan'),
  ...offerFields(),
  billedBy: z.enum(['DUES', 'STRIPE']).describe('Discounts, tax and freezing are for plans that Dues bills.'),
}));

function publicPlanView(plan: Plan) {
  const offered = offerFields();
  const fields = Object.entries(planView(plan)).filter(([name]) => name in offered);
  return { id: plan.id, ...Object.fromEntries(fields), billedBy: plan.stripePriceId ? 'STRIPE' : 'DUES' };
}

/** All that is shown of a club to someone who has not signed in. */
export const clubFields = () => ({
  id: z.string(),
  name: z.string(),
  locale: z.enum(LOCALES),
  ...brandFields(),
  takesCards: z.boolean(),
  paymentMethods: z.array(z.enum(STRIPE_METHODS)),
  taxRatePercent: z.number(),
  termsUrl: z.string().nullable(),
});

export function clubView(tenant: Tenant, services: Services) {
  const { id, name, locale, paymentMethods, taxRatePercent, termsUrl } = tenant;
  return {
    id,
    name,
    locale,
    ...brandView(tenant, services),
    takesCards: takesCards(tenant),
    paymentMethods,
    taxRatePercent,
    termsUrl,
  };
}

export const publicRoute = openRoute({
  name: 'getPublicClub',
  method: 'GET',
  path: '/public/{tenantId}',
  summary: "Read a club's name and public plans. The answer may be cached for a minute",
  params: z.object({ tenantId: z.string().meta({ examples: ['sample-gym'] }) }),
  response: answerSchema('PublicClub', () => ({ ...clubFields(), plans: z.array(publicPlanSchema) })),
  async handle({ services }, { params }) {
    const { tenant, plans } = await readPublicPlans(services, params.tenantId);
    const club = { ...clubView(tenant, services), plans: plans.map(publicPlanView) };
    return new CustomAnswer(jsonAnswer(200, club, { 'cache-control': 'public, max-age=60' }));
  },
});

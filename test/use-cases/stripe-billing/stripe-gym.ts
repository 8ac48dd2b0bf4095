import { Books } from '../../../infra/local/stripe/books.ts';
import { startGym } from '../../support/dues.ts';

/** A gym on 1 April 2027 with a plan of 30.00 a month that Stripe bills. */
export async function startStripeGym(options = {}) {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', ...options });
  const stripePlan = async (fields) =>
    gym.owner.post(`/membership-plans/${(await gym.plan(fields)).id}/stripe-price`, {});
  return {
    dues,
    gym,
    stripePlan,
    plan: await stripePlan(),
    skipTo: (day) => dues.moveTo(day, { skip: true }),
    takeOver: (member) => gym.owner.post(`/membership-subscriptions/${member.subscriptionId}/take-over`, {}),
    /** A change made in Stripe's dashboard or portal. */
    async atStripe(member, change) {
      const { stripeSubscriptionId: subscriptionId } = await member.subscription();
      return dues.local.post('/stripe/subscription/change', { subscriptionId, ...change });
    },
  };
}

export const booksOf = (dues, gym) => new Books(dues.runtime.stripe.world, gym.tenant.stripeAccountId);

export const stripeObjects = (dues, gym, type) => booksOf(dues, gym).all(type);

export const subjects = async (member) => (await member.mails()).map(({ subject }) => subject);

export const changePlan = (member, plan, body = {}) =>
  member.api.post(`/members/${member.id}/membership/change-plan`, { membershipPlanId: plan.id, ...body });

/** The open ones, newest first. */
export async function tasksOf(gym) {
  return (await gym.owner.get('/tasks?status=OPEN')).data;
}

import { type CalendarDate, DAY } from '../../lib/platform/calendar.ts';
import { localClient } from './client.ts';
import { OPERATOR_EMAIL } from './issuer.ts';
import type { Runtime } from './running.ts';
import { liveHistory, tellAtOnce } from './sample-gym-history.ts';
import { type SampleGym, sampleMember } from './sample-gym-member.ts';
import { createSamplePlans } from './sample-gym-plans.ts';
import { cardStories, deskStories, SAMPLE_DEPENDANT } from './sample-gym-stories.ts';

const SAMPLE_TENANT = 'demo-gym';
const SAMPLE_OWNER = 'owner@example.com';
const SAMPLE_DESK = 'desk@example.com';
const SAMPLE_COACH = 'coach@example.com';

/** How far in the past the clock must start for the gym to have its history. */
export const SAMPLE_HISTORY = 366 * DAY;

/** Whom the local sign-in page offers. */
export const samplePeople = ({ journal }: Runtime) =>
  journal.shelf<{ email: string; tenantId: string; label: string }>('people');

async function openGym(url: string, stripeAccountId: string, dateAt: SampleGym['dateAt']): Promise<SampleGym> {
  const client = localClient(url);
  const operator = await client.signIn(OPERATOR_EMAIL);
  await operator.post('/tenants', {
    id: SAMPLE_TENANT,
    name: 'Demo Gym',
    ownerEmail: SAMPLE_OWNER,
    defaultCurrency: 'USD',
    familyDiscounts: [0, 10, 20],
    stripeAccountId,
  });
  const owner = await client.signIn(SAMPLE_OWNER, SAMPLE_TENANT);
  await owner.post('/staff', { email: SAMPLE_DESK, role: 'DESK' });
  await owner.post('/staff', { email: SAMPLE_COACH, role: 'COACH' });
  await owner.post('/promo-codes', { code: 'WELCOME10', percentOff: 10, duration: 'ONCE' });
  return { client, tenantId: SAMPLE_TENANT, owner, plans: await createSamplePlans(owner), dateAt };
}

/**
 * Sample data, made through the API like any other. The clock is moved from a year back up to `end`, or to the real
 * time. Stripe's sandbox keeps the real time and its own Checkout pages, so there the gym gets no history and no cards.
 */
export async function createSampleGym(runtime: Runtime, options: { end?: number | undefined; sandbox?: boolean }) {
  const end = options.end ?? Date.now();
  const dateAt = (daysAgo: number) => new Date(end - daysAgo * DAY).toISOString().slice(0, 10) as CalendarDate;
  const gym = await openGym(runtime.url, options.sandbox ? 'self' : 'acct_demo', dateAt);
  const cast = await Promise.all(
    [...(options.sandbox ? [] : cardStories(dateAt(0))), ...deskStories].map(async (story, n) => {
      const email = `${story.mailbox}@example.com`;
      return { ...story, email, member: await sampleMember(gym, email, story.name, n) };
    }),
  );

  await (options.sandbox ? tellAtOnce(cast) : liveHistory(runtime, gym, cast, () => options.end ?? Date.now()));
  await gym.owner.post(`/membership-plans/${gym.plans.summer}/archive`);
  await runtime.sweep();

  const staff = [
    { email: SAMPLE_OWNER, label: 'Owner' },
    { email: SAMPLE_DESK, label: 'Front desk' },
    { email: SAMPLE_COACH, label: 'Coach' },
  ];
  const dependants = options.sandbox ? [] : [{ email: SAMPLE_DEPENDANT, label: 'Is paid for by a parent' }];
  for (const { email, label } of [...staff, ...cast, ...dependants])
    samplePeople(runtime).set(email, { email, tenantId: SAMPLE_TENANT, label });
}

export const signInAdvice = (url: string): string =>
  `Open ${url} and sign in as the sample gym's owner, its front desk, its coach or one of its members. No password is needed.
To call the API as the owner of "${SAMPLE_TENANT}":
  TOKEN=$(curl -s ${url}/_local/token -d '{"email":"${SAMPLE_OWNER}","tenantId":"${SAMPLE_TENANT}"}' | cut -d'"' -f4)
  curl ${url}/api/v1/me -H "Authorization: Bearer $TOKEN"`;

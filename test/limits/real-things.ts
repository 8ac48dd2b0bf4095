import { makeId } from '../../lib/platform/ids.ts';
import { lazy } from '../../lib/platform/lazy.ts';
import { subscribe } from '../support/receiver.ts';
import { inputsOf } from './requests.ts';
import { idPrefixOf } from './schema-values.ts';

let made = 0;
/** Reading changes nothing, so the routes that read share their things. */
const idsToRead = {};

/** Makes what a route's ids name, so that its requests get past "not found". A kind not listed here gets a made-up id. */
export async function realThingsFor(dues, gym, route) {
  const { owner } = gym;
  const plan = (price) => gym.plan({ price, classCredits: 5, maxFreezeDays: 30 });
  const member = lazy(async () => (route.name === 'buyPlan' ? gym.signUp() : gym.join(await plan(30))));
  const makers = {
    mem: member,
    plan: () => plan(60),
    sub: async () => ({ id: (await member()).subscriptionId }),
    inv: async () => (await (await member()).invoices())[0],
    req: async () =>
      owner.post('/cancellation-requests', { subscriptionId: (await member()).subscriptionId, refundRequested: true }),
    promo: () => owner.post('/promo-codes', { code: `CODE${++made}`, percentOff: 10 }),
    imp: () => owner.post('/imports', `First name,Last name\nSample,Imported ${++made}\n`),
    key: () => owner.post('/api-keys', { name: 'Door', role: 'COACH' }),
    hook: () => subscribe(gym, { events: ['WEBHOOK_TEST'] }),
    dlv: () => owner.post(`/webhook-endpoints/${ids.hook}/test`),
    task: async () => {
      await makers.req();
      return (await owner.get('/tasks')).data[0];
    },
    stf: () => owner.post('/staff', { email: `coach-${++made}@example.com`, role: 'COACH' }),
  };

  const { params, query, body } = inputsOf(route);
  const prefixesIn = (schema) => [
    idPrefixOf(schema),
    ...[schema.items ?? [], schema.anyOf ?? []].flat().flatMap(prefixesIn),
  ];
  const ids = route.method === 'GET' ? idsToRead : {};
  for (const prefix of new Set([...params, ...query, ...body].flatMap(({ schema }) => prefixesIn(schema))))
    if (makers[prefix]) ids[prefix] ??= (await makers[prefix]()).id;

  // These routes do nothing unless something came before.
  const subscription = (action) => owner.post(`/membership-subscriptions/${ids.sub}/${action}`, {});
  const unpaid = async () => {
    const { api } = await gym.signUp();
    ids.inv = (await api.post('/membership-subscriptions', { membershipPlanId: (await plan(30)).id })).invoice.id;
  };
  await {
    payInvoice: unpaid,
    voidInvoice: unpaid,
    resumeSubscription: () => subscription('freeze'),
    reactivateSubscription: () => subscription('cancel-at-period-end'),
    restorePlan: () => plan(30).then(() => owner.post(`/membership-plans/${ids.plan}/archive`, {})),
    changeBillingPeriod: () => owner.patch(`/membership-plans/${ids.plan}`, { durationValue: 12 }),
  }[route.name]?.();

  const isOwn = /^\/(me|membership)(\/|$)/.test(route.path);
  const self = async () =>
    route.name === 'signUp' ? dues.signIn('visitor@example.com', gym.id) : (await member()).api;
  return {
    api: route.access === 'OPERATOR' ? gym.operator : isOwn ? await self() : owner,
    origin: dues.url,
    id: (prefix) => ids[prefix] ?? makeId(prefix, gym.id, 'none'),
    named: { id: gym.id, bookingId: 'yoga' },
  };
}

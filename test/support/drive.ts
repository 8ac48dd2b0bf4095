import { localClient } from '../../infra/local/client.ts';
import { checkedAgainstDocument } from './contract.ts';

export const CARDS = {
  good: '4242424242424242',
  otherGood: '5555555555554444',
  savesThenDeclines: '4000000000000341',
  declined: '4000000000000002',
  noFunds: '4000000000009995',
  stolen: '4000000000009979',
  needsAuthentication: '4000002760003184',
  disputed: '4000000000000259',
  refundsFail: '4000000000005126',
};

export const MONTHLY = { price: 30, currency: 'USD', durationType: 'MONTHS', durationValue: 1, autoRenew: true };

let made = 0;

/** Every page of a list. */
export async function everyPage(api, path, cursor) {
  const { data, pagination } = await api.get(
    `${path}${path.includes('?') ? '&' : '?'}limit=100${cursor ? `&cursor=${cursor}` : ''}`,
  );
  return pagination.nextCursor ? [...data, ...(await everyPage(api, path, pagination.nextCursor))] : data;
}

/** Drives a running product over HTTP alone. */
export function drive(url) {
  const client = localClient(url, checkedAgainstDocument);
  const { local, signIn, enterCard } = client;
  const settle = () => local.post('/settle');
  const mailTo = async (email) => (await local.get(`/mail?to=${encodeURIComponent(email)}`)).data;

  function person(api, id, email) {
    const self = {
      api,
      id,
      email,
      subscriptionId: null,
      /** Buys a plan, and pays at Checkout if it is sent there. */
      async buy(plan, { card = CARDS.good, ...body } = {}) {
        const receipt = await api.post('/membership-subscriptions', { membershipPlanId: plan.id, ...body });
        if (receipt.checkoutUrl) await enterCard(receipt.checkoutUrl, card);
        await settle();
        if (plan.type === 'SUBSCRIPTION') self.subscriptionId = receipt.subscription.id;
        return receipt;
      },
      me: async () => (await api.get('/me')).member,
      subscription: () => api.get(`/membership-subscriptions/${self.subscriptionId}`),
      act: (action, body = {}) => api.post(`/membership-subscriptions/${self.subscriptionId}/${action}`, body),
      door: () => api.get(`/members/${id}/entitlements`),
      /** These four are oldest first. */
      invoices: async () => (await everyPage(api, `/invoices?memberId=${id}`)).toReversed(),
      mails: () => settle().then(() => mailTo(email)),
      charges: async () => (await local.get(`/stripe/charges?email=${encodeURIComponent(email)}`)).data,
      /** Each successful charge as its UTC date and its amount in Stripe's units. */
      payments: async () =>
        (await self.charges())
          .filter(({ status }) => status === 'succeeded')
          .map(({ at, amount }) => [at.slice(0, 10), amount]),
      cardBehavesAs: (card) => local.post('/stripe/card', { email, card }),
    };
    return self;
  }

  async function gym(settings = {}) {
    const id = `gym-${++made}`;
    const ownerEmail = `owner@${id}.example.com`;
    const operator = await signIn('operator@example.com');
    const tenant = await operator.post('/tenants', {
      id,
      name: 'Sample Gym',
      ownerEmail,
      stripeAccountId: `acct_${made}`,
      ...settings,
    });
    const owner = await signIn(ownerEmail, tenant.id);

    async function signUp(email = `member-${++made}@example.com`) {
      const api = await signIn(email, tenant.id);
      return person(api, (await api.post('/me', { firstName: 'Sample', lastName: 'Member' })).member.id, email);
    }

    return {
      id: tenant.id,
      tenant,
      operator,
      owner,
      ownerEmail,
      signUp,
      /** 30.00 USD a month, renewing by itself, unless `fields` say otherwise. */
      plan: (fields = {}) => owner.post('/membership-plans', { name: `Plan ${++made}`, ...MONTHLY, ...fields }),
      async join(plan, options) {
        const member = await signUp();
        await member.buy(plan, options);
        return member;
      },
    };
  }

  return {
    ...client,
    url,
    gym,
    settle,
    mailTo,
    /** A bare date means 10:00 UTC. */
    moveTo: (when, options) =>
      local.post('/clock', { now: when.length === 10 ? `${when}T10:00:00Z` : when, ...options }),
    sweep: (times = 1) => local.post('/sweep', { times }),
    faults: (faults) => local.post('/stripe/faults', faults),
  };
}

import { TENANT } from '../world.ts';

const ACCOUNTS = ['acct_simulated', 'acct_second', 'acct_third'];

/** Members must then save their cards again. Their old payments can still be refunded and disputed. */
export function clubActions({ world, gym, dice, operator }) {
  async function changeAccount() {
    const stripeAccountId = dice.pick(ACCOUNTS.filter((account) => account !== gym.club().stripeAccountId));
    const replies = await operator('PATCH', '/tenants/{id}', TENANT, { stripeAccountId });
    if (!replies.some(({ status }) => status === 200)) return;
    if (gym.stripeBills) world.report("a club's Stripe account stays while a plan has its price");
    world.count('edited: Stripe account');
  }
  return [[gym.stripeBills ? 0.5 : 1.5, changeAccount]];
}

/** Every refund is compared with Stripe's books elsewhere, whichever account it was on. */
function checkFormerAccounts({ items, events, stripe, count }, report) {
  for (const { id, type, data, club } of events) {
    if (type !== 'REFUND_MADE') continue;
    const { charge } = items.refund.find((refund) => refund.id === data.refundId);
    const paid = stripe.charges.find(({ payment_intent }) => payment_intent === charge?.paymentIntentId);
    if (!paid || paid.account === club.stripeAccountId) continue;
    if (data.source === 'DISPUTE' && !items.task.some(({ taskKind }) => taskKind === 'DISPUTE'))
      report(`a dispute on a former account opens a task: ${id} did not`);
    count(`${data.source === 'DISPUTE' ? 'disputes' : 'refunds'} on a former account`, id);
  }
  for (const { id, account, metadata } of stripe.charges) {
    const started = events.find(({ data }) => data.attemptId && data.attemptId === metadata.duesAttemptId);
    if (started && started.club.stripeAccountId !== account)
      report(`a payment goes to the club's account: ${id} went to ${account}`);
  }
}

function checkEmail({ gym, items, events, stripe, count }, report) {
  const [{ email, stripeCustomer, erasure }] = items.member;
  const customer = stripe.customers.find(({ id }) => id === stripeCustomer?.id);
  if (erasure || customer?.account !== gym.club().stripeAccountId) return;
  if (customer.email !== email) report(`a changed email reaches Stripe: it has ${customer.email}, not ${email}`);
  const changed = events.findLast(({ data }) => data.changes?.email);
  if (changed && Date.parse(changed.at) > customer.created * 1000) count('changed emails at Stripe', changed.id);
}

export const checkMember = [checkFormerAccounts, checkEmail];

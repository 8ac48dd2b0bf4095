import { cents, isOnItsWay, total } from '../model/sums.ts';

export async function checkClub({ report, look }, gym, stories) {
  const everyone = stories.map(({ items }) => items);
  const summary = await look('/reports/summary', null, { from: '2027-01-01', to: gym.today() });
  const paid = everyone.flatMap(({ invoice }) => invoice).filter(({ state, reversals }) => state.payment || reversals);
  const sums = [
    total(paid, (invoice) => (isOnItsWay(invoice) ? 0 : (invoice.state.payment?.amount ?? 0))),
    total(paid, (one) => Math.min(one.amountRefunded, one.reversals ? one.total : one.state.payment.amount)),
  ];
  const { revenue = 0, refunds = 0 } = summary.currencies[0] ?? {};
  if (String(sums) !== String([revenue, refunds].map(cents)))
    report(`totals match the items: invoices have ${sums}, the report ${revenue} and ${refunds}`);

  const subscriptions = everyone.flatMap(({ subscription }) => subscription);
  for (const { id, name, activeMemberCount } of (await look('/membership-plans', null, { limit: '100' })).data) {
    const held = subscriptions.filter(
      ({ planId, state }) => planId === id && ['ACTIVE', 'TRIAL'].includes(state.status),
    ).length;
    if (held !== activeMemberCount)
      report(`totals match the items: ${name} has ${held} members, and counts ${activeMemberCount}`);
  }
  for (const { id, redemptions, maxRedemptions } of (await look('/promo-codes')).data) {
    if (redemptions > maxRedemptions || redemptions !== total(everyone, ({ member }) => member[0].promoUses[id] ?? 0))
      report('promo codes keep to their limits');
  }
}

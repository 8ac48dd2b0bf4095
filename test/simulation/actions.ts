import { OWNER } from './gym.ts';

const GOOD = '4242424242424242';
const CARDS = [
  ...Array(12).fill(GOOD),
  '4000000000000341',
  '4000000000009995',
  '4000002760003184',
  '4000000000000259',
  '4000000000005126',
];
const BEHAVIOURS = [GOOD, GOOD, '4000000000009995', '4000000000009995', '4000000000009979', '4000002760003184'];

/** Starts one thing that a member, or an admin for them, might do now. Many are refused, which is part of the test. */
export function act(world, gym, member, leftOpen) {
  const { dice, simulator } = world;
  const items = gym.itemsOf(member);
  const memberships = items.subscription.filter(({ planType }) => planType === 'SUBSCRIPTION');
  const membership = memberships.findLast(({ state }) => state.status !== 'CANCELLED');
  const status = memberships.at(-1)?.state.status === 'CANCELLED' ? 'NONE' : (membership?.state.status ?? 'NONE');
  const { pack, dropIn, stripeBasic, stripePlus, ...plans } = gym.plans;
  // Mostly plans that are charged often.
  const favourites = member.buysFromStripe
    ? [stripeBasic, stripePlus]
    : [plans.basic, plans.plus, plans.trial, plans.fortnightly];
  const anyPlan = () => ({
    membershipPlanId: dice.pick(member.buysFromStripe || dice.chance(0.65) ? favourites : Object.values(plans)).id,
  });
  const recent = (list) => dice.pick(list.slice(-3));

  /** Now and then a request is sent twice at once, as by a double click, with or without an Idempotency-Key. */
  async function send(as, method, path, id, body, params) {
    if (path.includes('{id}') && !id) return {};
    const headers = method === 'POST' && dice.chance(0.3) ? { 'idempotency-key': dice.token() } : {};
    const once = () => world.http(method, path, { as, params: { id, ...params }, body, headers });
    const replies = await Promise.all(dice.chance(0.2) ? [once(), once()] : [once()]);
    for (const reply of replies) {
      world.count(
        reply.status >= 200 && reply.status < 300
          ? `done: ${method} ${path}`
          : `refused: ${reply.body.code ?? 'crashed'}`,
      );
      const url = reply.body.checkoutUrl ?? reply.body.url;
      const enter = () => world.enterCard(url, dice.pick(CARDS));
      if (url && dice.chance(0.75)) await enter();
      else if (url) leftOpen.push(enter);
    }
  }
  const own = (...request) => send(member.email, ...request);
  const staff = (...request) => send(OWNER, ...request);
  function paying(path, id, body = {}) {
    const payment = dice.pick([...Array(10).fill('CARD'), 'CHECKOUT', 'CHECKOUT', 'CHECKOUT', 'OFFLINE', 'WAIVED']);
    const promoCode = dice.chance(0.1) ? dice.pick(gym.promoCodes).code : undefined;
    return (payment === 'OFFLINE' || payment === 'WAIVED' ? staff : own)('POST', path, id, {
      ...body,
      payment,
      promoCode,
    });
  }
  const onMembership = (who, action, body) => () =>
    who('POST', `/membership-subscriptions/{id}/${action}`, membership?.id, body);
  const atStripe = (name, work) => () => {
    try {
      work(recent(simulator.chargesOf(member.email).filter((charge) => charge.status === 'succeeded')));
      world.count(`done: ${name}`);
    } catch {
      // There was no such charge or card, or Stripe refused.
    }
  };
  const openInvoice = items.invoice.find(({ state }) => state.status === 'OPEN')?.id;
  const pending = items.request.find(({ state }) => state.status === 'PENDING')?.id;
  const startsAt = world.time + dice.below(200) * 3_600_000;
  const slot = { startsAt: new Date(startsAt).toISOString(), endsAt: new Date(startsAt + 3_600_000).toISOString() };
  const unpaid = status === 'PAST_DUE' || status === 'DEBT';
  const lapsed = status === 'EXPIRED';

  const weighted = [
    [
      status === 'NONE' ? 200 : lapsed || status === 'PENDING' ? 20 : 1,
      () => paying('/membership-subscriptions', null, { memberId: member.id, ...anyPlan() }),
    ],
    [
      3,
      () =>
        paying('/membership-subscriptions', null, {
          memberId: member.id,
          membershipPlanId: dice.pick([pack, dropIn]).id,
        }),
    ],
    [
      unpaid || lapsed ? 30 : 5,
      () => paying('/members/{id}/membership/renew', member.id, dice.chance(0.3) ? anyPlan() : {}),
    ],
    [
      8,
      () =>
        paying(
          `/members/{id}/membership/${dice.pick(['change-plan', 'change-plan', 'schedule-downgrade', 'change-billing-period'])}`,
          member.id,
          anyPlan(),
        ),
    ],
    [1, () => own('DELETE', '/members/{id}/membership/scheduled-change', member.id)],
    [
      membership?.autoRenew === false ? 20 : 3,
      () => own('PUT', '/members/{id}/membership/auto-renew', member.id, { enabled: dice.chance(0.75) }),
    ],
    [openInvoice ? 25 : 0, () => paying('/invoices/{id}/pay', openInvoice)],
    [openInvoice ? 3 : 0, () => staff('POST', '/invoices/{id}/void', openInvoice)],
    [unpaid || !items.member[0].stripeCustomer?.card ? 20 : 3, () => own('POST', '/billing/portal')],
    [2, onMembership(own, 'cancel')],
    [2, onMembership(own, 'cancel-at-period-end')],
    [membership?.cancelAtPeriodEnd ? 15 : 0, onMembership(own, 'reactivate')],
    [1, onMembership(own, 'verify')],
    [membership?.billedBy === 'STRIPE' ? 8 : 0, onMembership(staff, 'take-over')],
    [
      3,
      onMembership(staff, 'freeze', {
        resumeOn: new Date(world.time + (1 + dice.below(20)) * 86_400_000).toISOString().slice(0, 10),
      }),
    ],
    [status === 'PAUSED' ? 20 : 0, onMembership(staff, 'resume')],
    [
      2,
      () =>
        membership &&
        own('POST', '/cancellation-requests', null, { subscriptionId: membership.id, refundRequested: true }),
    ],
    [
      pending ? 20 : 0,
      () =>
        staff('POST', '/cancellation-requests/{id}/approve', pending, {
          refund: dice.pick(['FULL', 'PRORATED', 'NONE']),
        }),
    ],
    [pending ? 15 : 0, () => staff('POST', '/cancellation-requests/{id}/reject', pending)],
    [4, () => staff('POST', '/invoices/{id}/refund', recent(items.invoice)?.id, dice.chance(0.5) ? { amount: 5 } : {})],
    [6, () => own('POST', '/members/{id}/bookings', member.id, { bookingId: dice.token(), ...slot })],
    [
      items.booking.length > 0 ? 3 : 0,
      () =>
        own(
          'DELETE',
          '/members/{id}/bookings/{bookingId}',
          member.id,
          {},
          { bookingId: recent(items.booking).bookingId },
        ),
    ],
    [
      1,
      () =>
        staff('POST', '/membership-subscriptions/{id}/adjust-credits', recent(items.subscription)?.id, {
          amount: dice.pick([-2, 1, 3]),
          reason: 'Simulated',
        }),
    ],
    [
      1,
      () =>
        staff('PATCH', '/membership-plans/{id}', dice.pick([plans.basic, plans.plus]).id, {
          price: 20 + dice.below(60),
        }),
    ],
    [0.5, () => staff('POST', `/membership-plans/{id}/${dice.pick(['archive', 'restore'])}`, plans.seasonal.id)],
    [5, atStripe('a card starts or stops failing', () => simulator.setCard(member.email, dice.pick(BEHAVIOURS)))],
    [2, atStripe('dashboard refund', (charge) => simulator.refundInDashboard(charge.id, Math.min(300, charge.amount)))],
    [
      1,
      atStripe('dispute', (charge) => simulator.dispute(charge.id, undefined, dice.pick([undefined, 'won', 'lost']))),
    ],
  ];
  return dice.pick(weighted.flatMap(([weight, action]) => Array(weight * 2).fill(action)))();
}

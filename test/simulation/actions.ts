import { fromFeatures } from './features.ts';
import { addDays } from './model/days.ts';
import { OWNER } from './world.ts';

const CARDS = [
  ...Array(12).fill('4242424242424242'),
  '4000000000000341',
  '4000000000009995',
  '4000002760003184',
  '4000000000000259',
  '4000000000005126',
];
const PAYMENTS = [...Array(10).fill('CARD'), 'CHECKOUT', 'CHECKOUT', 'CHECKOUT', 'OFFLINE', 'WAIVED'];

/** Now and then a request is sent twice at once, as by a double click, with or without an Idempotency-Key. */
const sender = (world, gym, as, member) => async (method, path, id, body, params) => {
  const { dice } = world;
  if (path.includes('{id}') && !id) return [];
  const headers = method === 'POST' && dice.chance(0.3) ? { 'idempotency-key': dice.token() } : {};
  const once = () => world.http(method, path, { as, params: { id, ...params }, body, headers });
  const replies = await Promise.all(dice.chance(0.2) ? [once(), once()] : [once()]);
  for (const reply of replies) {
    const done = reply.status >= 200 && reply.status < 300;
    world.count(done ? `done: ${method} ${path}` : `refused: ${reply.body.code ?? 'crashed'}`);
    const url = reply.body.checkoutUrl ?? reply.body.url;
    const enter = async () => (await member?.enterBank?.(url)) || world.submitPage(url, `card=${dice.pick(CARDS)}`);
    if (url && dice.chance(0.75)) await enter();
    else if (url) gym.pagesLeftOpen.push(enter);
  }
  return replies;
};

/** What an action for the whole club has to hand. */
const clubTurn = (world, gym) => ({
  world,
  gym,
  dice: world.dice,
  staff: sender(world, gym, OWNER),
  as: (email) => sender(world, gym, email),
  operator: sender(world, gym, 'operator@example.com'),
  inDays: (days) => addDays(gym.today(), days),
});

/** What an action for one member has to hand. It looks at the table only to choose something that may succeed. */
function memberTurn(world, gym, member) {
  const turn = clubTurn(world, gym);
  const { dice, staff } = turn;
  const items = gym.itemsOf(member);
  // A payer acts for a dependant, who now and then signs in and tries for themselves.
  const payer = gym.members.find(({ id }) => id === items.member[0].payerId) ?? member;
  const { email } = gym.memberItem(payer) ?? items.member[0];
  const signedIn = payer !== member && items.member[0].email && dice.chance(0.15) ? items.member[0].email : email;
  const own = sender(world, gym, signedIn, payer);
  const memberships = items.subscription.filter(({ planType }) => planType === 'SUBSCRIPTION');
  const membership = memberships.findLast(({ state }) => state.status !== 'CANCELLED');
  const status = memberships.at(-1)?.state.status === 'CANCELLED' ? 'NONE' : (membership?.state.status ?? 'NONE');

  /** Half of these ask for a quote first, as the app does, and the member remembers it. */
  async function paying(path, id, fields = {}, { code = true } = {}) {
    const payment = dice.pick(PAYMENTS);
    const promoCode = code && dice.chance(0.12) ? dice.pick(gym.promoCodes).code : undefined;
    if (promoCode) member.codesTried.push({ code: promoCode, time: world.time });
    const body = { ...fields, payment, promoCode };
    const atDesk = payment === 'OFFLINE' || payment === 'WAIVED';
    const dryRun = { as: atDesk ? OWNER : email, params: { id }, body: { ...body, dryRun: true } };
    const quote = dice.chance(0.5) && (await world.http('POST', path, dryRun)).body.quote;
    for (const reply of await (atDesk ? staff : own)('POST', path, id, body))
      if (quote && reply.body.invoice)
        member.quotes.push({ quote, invoice: reply.body.invoice, eventsBefore: items.event.length });
  }

  return {
    ...turn,
    member,
    items,
    email,
    membership,
    status,
    unpaid: status === 'PAST_DUE' || status === 'DEBT',
    own,
    holding: (token) => sender(world, gym, token, payer),
    paying,
    recent: (list) => dice.pick(list.slice(-3)),
    onMembership: (who, action, body) => () =>
      who('POST', `/membership-subscriptions/{id}/${action}`, membership?.id, body),
    /** Mostly one that is charged often. */
    anyPlan() {
      const { basic, plus, trial, fortnightly, weekly, stripeBasic, stripePlus } = gym.plans;
      const others = Object.values(gym.plans).filter(
        (plan) => plan.type === 'SUBSCRIPTION' && plan !== stripeBasic && plan !== stripePlus,
      );
      const often = member.signsContracts
        ? others.filter(({ memberFreeze, durationValue }) => memberFreeze !== 'NEVER' && durationValue === 1)
        : [basic, plus, trial, member.enterBank ? weekly : fortnightly];
      const usual = dice.chance(0.6) ? often : others;
      return { membershipPlanId: dice.pick(member.buysFromStripe ? [stripeBasic, stripePlus] : usual).id };
    },
  };
}

function choose(kind, turn) {
  const weighted = fromFeatures(kind).flatMap((actions) => actions(turn));
  return turn.dice.pick(weighted.flatMap(([weight, action]) => Array(Math.ceil(weight * 2)).fill(action)))();
}

/** Starts one thing that a member, or an admin for them, might do now. Many are refused, which is part of the test. */
export const actForMember = (world, gym, member) => choose('memberActions', memberTurn(world, gym, member));

export const actForClub = (world, gym) => choose('clubActions', clubTurn(world, gym));

import { isStripes, linesOf } from '../model/sums.ts';
import { stripeAll } from '../stripe-books.ts';
import { OWNER } from '../world.ts';

const DISCOUNTS = [[], [0, 10, 20], [0, 10, 20], [5, 15]];
const MOST_ADDED = 2;

/** One member in five heads a household, with the next two mostly under them. Anyone else may drift in. */
export async function open({ dice, http, run }, gym) {
  await run(http('PATCH', '/tenant', { as: OWNER, body: { familyDiscounts: dice.pick(DISCOUNTS) } }));
  gym.heads = gym.members.filter((_, n) => n % 5 === 0);
  for (const [n, member] of gym.members.entries()) {
    if (![1, 2].includes(n % 5) || member.buysFromStripe) continue;
    member.home = gym.members[n - (n % 5)];
    const joining = { as: OWNER, params: { id: member.id }, body: { payerId: member.home.id } };
    if (dice.chance(0.6)) await run(http('PATCH', '/members/{id}', joining));
  }
}

export function memberActions({ world, gym, dice, member, items, own, staff, paying, anyPlan, status }) {
  const [{ payerId, due, dependantIds = [] }] = items.member;
  const inFlight =
    Date.parse(due?.at) <= world.time ||
    items.attempt.some(({ state }) => !['SUCCEEDED', 'DECLINED', 'ABANDONED'].includes(state.status));
  const move = (id, to) => staff('PATCH', '/members/{id}', id, { payerId: to });
  const elsewhere = () => dice.pick(dice.chance(0.8) ? gym.heads : gym.members).id;
  const leave = () => move(member.id, dice.chance(0.6) ? null : elsewhere());
  const buy = () => paying('/membership-subscriptions', null, { memberId: member.id, ...anyPlan() });
  const renew = () => paying('/members/{id}/membership/renew', member.id);

  function addChild() {
    const { firstName, lastName, email } = gym.newcomer({ home: member });
    member.added = (member.added ?? 0) + 1;
    return own('POST', '/members/{id}/dependants', member.id, {
      firstName,
      lastName,
      ...(dice.chance(0.4) && { email }),
    });
  }
  return [
    [payerId ? 0 : member.home ? 50 : 2, () => move(member.id, member.home?.id ?? elsewhere())],
    [payerId ? (inFlight ? 25 : 2) : 0, leave],
    [payerId ? 6 : 0, () => Promise.all([status === 'NONE' ? buy() : renew(), leave()])],
    [gym.heads.includes(member) && (member.added ?? 0) < MOST_ADDED ? 8 : 0, addChild],
    [dependantIds.length > 0 ? 8 : 0, () => own('POST', '/billing/portal')],
    // Each under the other, at once.
    [0.5, (other = elsewhere()) => Promise.all([move(member.id, other), move(other, member.id)])],
  ];
}

export function clubActions({ world, dice, staff }) {
  async function edit() {
    const replies = await staff('PATCH', '/tenant', null, { familyDiscounts: dice.pick(DISCOUNTS) });
    if (replies.some(({ status }) => status === 200)) world.count('edited: family discounts');
  }
  return [[0.5, edit]];
}

/** The `FAMILY` line is its rank's percent of what the lines before it leave. */
function checkDiscounts({ member, items, events, family, count }, report) {
  for (const issued of events) {
    const { invoiceId, lines } = issued.data;
    if (issued.type !== 'INVOICE_ISSUED' || isStripes(invoiceId) || linesOf(issued.data, 'PLAN') === 0) continue;
    const { subscriptionId, grant } = items.invoice.find(({ id }) => id === invoiceId);
    const offered = issued.club.plans[grant.terms.planId];
    const off = -linesOf(issued.data, 'FAMILY');
    const plan = offered.grandfatherPricing ? { ...offered, price: linesOf(issued.data, 'PLAN') / 100 } : offered;
    const agreed = member.enrolledFrom && issued.data.number === 1;
    const percents = plan.type === 'SUBSCRIPTION' && !agreed ? family.percentsFor(issued, plan, subscriptionId) : [0];
    const upTo = lines.findIndex(({ kind }) => kind === 'FAMILY');
    const base = linesOf({ lines: lines.slice(0, Math.max(1, upTo)) }, 'PLAN', 'DISCOUNT', 'LOYALTY');
    if (!percents.some((percent) => Math.abs((base * percent) / 100 - off) <= 0.5))
      report(`a family discount follows the rank: ${invoiceId} takes ${off} off ${base}, not ${percents}%`);
    if (off > 0) count(percents.length === 1 ? 'family discounts' : 'family discounts, of several ranks', invoiceId);
  }
}

function checkTies({ gym, member, items, events, family }, report) {
  const { payerId } = family.now;
  const dependants = family.others.filter(({ states }) => states.at(-1).payerId === member.id);
  const [{ dependantIds = [] }] = items.member;
  if (String(dependantIds.toSorted()) !== String(dependants.map((one) => one.member.id).toSorted()))
    report(`both ends of a tie agree: the payer lists ${dependantIds.length}, and ${dependants.length} name them`);
  if (payerId && dependants.length > 0) report('a payer has no payer');
  if (payerId && !gym.memberItem({ id: payerId })) report('a payer is a member');

  for (const event of events.filter(({ type }) => type === 'PAYMENT_STARTED')) {
    const { actor, id } = event;
    if (actor.type === 'MEMBER' && actor.id !== (family.before(event).payerId ?? member.id))
      report(`only the payer spends the payer's money: ${actor.id} began ${id}`);
    if (family.payerWasArchived(event)) report(`no archived member is charged: ${id} is on an archived payer's card`);
  }
}

export const checkAtOnce = [checkDiscounts, checkTies];

/** Whatever became of it, each charge is on the card of whoever paid for the member when its attempt began. */
export function checkClub(world, _gym, stories) {
  const owners = new Map(stripeAll(world, 'customer').map(({ id, metadata }) => [id, metadata.duesMemberId]));
  const charges = Map.groupBy(stripeAll(world, 'charge'), ({ metadata }) => metadata.duesAttemptId);
  for (const { member, events, family, count } of stories) {
    for (const started of events.filter(({ type }) => type === 'PAYMENT_STARTED')) {
      const { payerId } = family.before(started);
      const { attemptId, invoiceId } = started.data;
      for (const { id, customer, amount_refunded, disputed } of charges.get(attemptId) ?? []) {
        if (owners.get(customer) !== (payerId ?? member.id))
          world.report(`${member.name}: a charge is on the card of the payer when it began: ${id} is not`);
        if (payerId) count("charges on a payer's card", id);
        if (payerId && (amount_refunded > 0 || disputed)) count("refunds and disputes on a payer's card", id);
        const settled = events
          .slice(events.indexOf(started))
          .find(
            ({ type, data }) =>
              /^(INVOICE_PAID|PAYMENT_(DECLINED|RETURNED))$/.test(type) &&
              (data.attemptId ? data.attemptId === attemptId : data.invoiceId === invoiceId),
          );
        if (settled && family.before(settled).payerId !== payerId) count('charges in flight as the payer changed', id);
      }
    }
  }
}

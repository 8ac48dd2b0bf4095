import { addDays } from '../model/days.ts';
import { cents, total } from '../model/sums.ts';
import { OWNER } from '../world.ts';

const DESK = 'desk@example.com';
const HOUR = 3_600_000;
const PACKS = ['CLASS_PACK', 'DROP_IN'];

export const open = (world) =>
  world.run(world.http('POST', '/staff', { as: OWNER, body: { email: DESK, role: 'DESK' } }));

export function memberActions({ world, dice, member, items, unpaid, own, staff, as, recent, inDays, anyPlan }) {
  const desk = as(DESK);
  const { id: memberId } = member;
  const arrival = { spendCredit: dice.chance(0.3) };
  const visitId = recent(items.checkIn ?? [])?.id;
  const debtId = items.invoice.findLast(({ state }) => state.status === 'OPEN')?.id;

  async function scan() {
    const [shown] = await own('GET', '/members/{id}/pass', memberId);
    if (shown.body.code) await desk('POST', '/check-ins', null, { pass: shown.body.code, ...arrival });
  }
  async function overstep() {
    const request = dice.pick([
      ['POST', '/members/{id}/membership/renew', memberId, { payment: 'WAIVED' }],
      ['POST', '/membership-subscriptions', null, { memberId, ...anyPlan(), payment: 'OFFLINE', startDate: inDays(9) }],
      ['POST', '/members/{id}/membership/renew', memberId, { payment: 'OFFLINE', waiveJoiningFee: true }],
      ['PATCH', '/members/{id}', memberId, { membershipEndDate: inDays(400) }],
      // It may give an email to someone who has none.
      ...(items.member[0].email ? [['PATCH', '/members/{id}', memberId, { email: 'someone-else@example.com' }]] : []),
      ['POST', '/invoices/{id}/refund', recent(items.invoice)?.id, {}],
      ['POST', '/invoices/{id}/void', debtId, {}],
      ['POST', '/check-ins', null, { memberId, override: true }],
    ]);
    for (const { status } of await desk(...request))
      if (status >= 200 && status < 300) world.report(`the desk keeps to its role: ${JSON.stringify(request)}`);
  }
  return [
    [3, scan],
    [2, () => desk('POST', '/check-ins', null, { memberId, ...arrival })],
    [0.5, () => staff('POST', '/check-ins', null, { memberId, override: true })],
    [0.5, () => own('POST', '/members/{id}/pass', memberId, {})],
    [visitId ? 1.5 : 0, () => dice.pick([desk, staff])('DELETE', '/check-ins/{id}', visitId)],
    [unpaid ? 3 : 0, () => desk('POST', '/invoices/{id}/pay', debtId, { payment: 'OFFLINE' })],
    [1, overstep],
  ];
}

const visitsOf = ({ checkIn = [] }) =>
  checkIn.filter(({ reason, undoneAt }) => !undoneAt && ['MEMBERSHIP', 'LIMITED', 'PACK', 'OVERRIDE'].includes(reason));

export function checkAtOnce({ items, events, count }, report) {
  const visits = visitsOf(items);
  for (const [n, { id, at }] of visits.entries()) {
    count('visits', id);
    if (n > 0 && Date.parse(at) - Date.parse(visits[n - 1].at) < HOUR) report(`one visit an hour: ${id} is a second`);
    const paid = events.filter(
      ({ type, data }) => type === 'CHECKED_IN' && data.checkInId === id && data.subscriptionId,
    );
    if (paid.length > 1) report(`one credit a visit: ${id} spent ${paid.length}`);
  }
  const [{ lastVisit, erasure }] = items.member;
  if (lastVisit?.id !== (erasure ? undefined : visits.at(-1)?.id)) report('the last visit is the latest that stands');
}

/** From the stored statuses, which are right once the sweeps have caught up. */
function expectedOf({ items: { subscription, invoice }, family }) {
  const begun = subscription.filter(({ periods }) => periods.length > 0);
  const memberships = begun.filter(({ planType }) => planType === 'SUBSCRIPTION');
  const among = (list, ...statuses) => list.filter(({ state }) => statuses.includes(state.status));
  const [running] = among(memberships, 'ACTIVE', 'TRIAL');
  const owed = total(among(invoice, 'OPEN'), (one) =>
    one.reversals || (one.grant.due && one.subscriptionId !== running?.id) ? one.total : 0,
  );
  const packs = among(begun, 'ACTIVE').filter(
    ({ planType, periods: [period] }) => PACKS.includes(planType) && period.creditsUsed < period.credits,
  );
  // A seat stands as its holder's membership does, but the holder's debt is not the seat's.
  const seat = family.seat && !running ? [family.seat.subscription] : [];
  const [covering] = running ? [running] : among(seat, 'ACTIVE', 'TRIAL');
  const applies = {
    OWING: owed > 0 || among(memberships, 'PAST_DUE', 'DEBT').length > 0,
    FROZEN: among([...memberships, ...seat], 'PAUSED').length > 0,
    LEAVING: covering?.cancelAtPeriodEnd ?? covering?.noticeGiven,
    TRIAL: covering?.state.status === 'TRIAL',
    ACTIVE: covering || among(seat, 'PAST_DUE').length > 0 || packs.length > 0,
    LAPSED: begun.length > 0 || family.own.states.some((state) => state.seat),
    NONE: true,
  };
  return { standing: Object.keys(applies).find((one) => applies[one]), owed };
}

export async function checkMember(story, report) {
  const { standing, amountOwed } = await story.read();
  const expected = expectedOf(story);
  if (standing !== expected.standing || cents(amountOwed) !== expected.owed)
    report(`the standing is right: ${standing} and owing ${amountOwed}, not ${JSON.stringify(expected)}`);
}

export async function checkClub({ report, look }, gym, stories) {
  const everyone = [];
  for (const { read } of stories) everyone.push(await read());
  const counts = await look('/member-counts', null, { expiringWithin: '14' });
  const soon = addDays(gym.today(), 14);
  const filters = [
    ...Object.entries(counts.byStanding).map(([standing, count]) => [
      { standing },
      count,
      (one) => one.standing === standing,
    ]),
    [{ expiringWithin: '14' }, counts.expiring, ({ expiresOn }) => expiresOn && expiresOn <= soon],
  ];
  const idsOf = (members) => String(members.map(({ id }) => id).toSorted());
  for (const [query, count, applies] of filters) {
    const { data } = await look('/members', null, { ...query, limit: '100' });
    const expected = everyone.filter(applies);
    if (count !== expected.length || (count <= 100 && idsOf(data) !== idsOf(expected)))
      report(
        `lists and counts agree: ${JSON.stringify(query)} counts ${count} and lists ${data.length} of ${expected.length}`,
      );
  }
  if (cents(counts.owed[0]?.amount ?? 0) !== total(everyone, ({ amountOwed }) => cents(amountOwed)))
    report('lists and counts agree: on what is owed');
  const { visitsByHour } = await look('/reports/summary', null, { from: '2027-01-01', to: addDays(gym.today(), 1) });
  if (total(visitsByHour, Number) !== total(stories, ({ items }) => visitsOf(items).length))
    report('totals match the items: on visits');
}

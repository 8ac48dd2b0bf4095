import { addDays } from '../model/days.ts';

export function memberActions({ world, dice, member, items, membership, staff, inDays }) {
  const edit = (name, body) => async () => {
    const replies = await staff('PATCH', '/members/{id}', member.id, body);
    if (replies.some(({ status }) => status === 200)) world.count(`edited: ${name}`);
  };
  const archived = items.member[0].status === 'ARCHIVED';
  const start = membership?.startDate;
  const end = membership?.periods.at(-1)?.end;
  const shift = dice.pick([-4, -1, 3]);
  const lastEdit = items.event.findLast(({ type }) => type === 'DATES_EDITED')?.data;
  const dates = ([membershipStartDate, membershipEndDate]) => ({ membershipStartDate, membershipEndDate });
  return [
    [1.5, edit('email', { email: `${member.name}+${dice.below(1000)}@example.com` })],
    [archived ? 60 : 1.5, edit('archived or restored', { status: archived ? 'ACTIVE' : 'ARCHIVED' })],
    [start ? 2 : 0, start && edit('start', dates([dice.pick([addDays(start, -700), addDays(start, 6), inDays(2)])]))],
    [
      end ? 3 : 0,
      end && edit('end', dates([undefined, dice.pick([addDays(end, 20), addDays(end, -9), inDays(10), inDays(-2)])])),
    ],
    [
      end ? (start > inDays(0) ? 40 : 1) : 0,
      end && edit('start and end', dates([start, end].map((day) => addDays(day, shift)))),
    ],
    [lastEdit && lastEdit.to[1] === end ? 4 : 0, lastEdit && edit('dates put back', dates(lastEdit.from))],
  ];
}

/** Each stretch of time for which the member was archived. */
function archivedSpells(events) {
  const spells = [];
  for (const { at, data } of events) {
    if (data.changes?.status?.to === 'ARCHIVED') spells.push({ from: Date.parse(at), to: Infinity });
    if (data.changes?.status?.from === 'ARCHIVED') spells.at(-1).to = Date.parse(at);
  }
  return spells;
}

export function checkMember({ items, events, stripe }, report) {
  let archived = false;
  for (const { type, data, at } of events) {
    if (data.changes?.status) archived = data.changes.status.to === 'ARCHIVED';
    if (archived && type === 'PAYMENT_STARTED') report(`no archived member is charged: an attempt began at ${at}`);
  }
  // Stripe may charge before it can be told. That money must then go back.
  const spells = archivedSpells(events);
  for (const { id, created, metadata, payment_intent } of stripe.charges) {
    const during = spells.some(({ from, to }) => from < created * 1000 && (created + 1) * 1000 < to);
    const sentBack = items.refund.some(({ charge }) => charge?.paymentIntentId === payment_intent);
    if (during && !metadata.duesInvoiceId && !sentBack) report(`no archived member is charged: Stripe took ${id}`);
  }
}

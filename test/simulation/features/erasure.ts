import { stripeAll } from '../stripe-books.ts';
import { TENANT } from '../world.ts';

// An erased member stays in the gym. Their payments are still refunded, disputed and returned, and every check of money
// and of the books goes on holding for them.

const isErased = (gym, member) => Boolean(gym.memberItem(member)?.erasure);

/** The checks remember the visits and bookings that an erasure deletes, since credits and totals must go on counting them. */
export function open(world, gym) {
  const stored = gym.itemsOf;
  gym.itemsOf = (member) => {
    const items = stored(member);
    if (!isErased(gym, member)) return items;
    for (const item of world.table.deletedFrom(items.member[0].pk))
      items[item.kind] = [...(items[item.kind] ?? []), { ...item, erased: true }].toSorted((a, b) =>
        a.sk < b.sk ? -1 : 1,
      );
    return items;
  };
}

export function memberActions({ gym, member, items, status, staff, onMembership }) {
  const [{ erasure, seat, dependantIds = [], formerDependantIds = [] }] = items.member;
  const erase = () => staff('POST', '/members/{id}/erase', member.id);
  if (erasure) return [[10, erase]];
  if (gym.members.filter((one) => isErased(gym, one)).length >= gym.members.length / 5) return [];

  /** What an admin does for someone who asks. Whatever else happens in the round may get in the way. */
  async function settleAndErase() {
    await onMembership(staff, 'cancel', {})();
    for (const id of dependantIds) await staff('PATCH', '/members/{id}', id, { payerId: null });
    if (seat)
      await staff(
        'DELETE',
        '/membership-subscriptions/{id}/seats/{memberId}',
        seat.subscriptionId,
        {},
        { memberId: member.id },
      );
    await erase();
  }
  const hasPast = items.invoice.length > 2;
  const paidFor = [...dependantIds, ...formerDependantIds].flatMap((id) => gym.itemsOf({ id }).attempt);
  const hasPaidForOthers = paidFor.filter(({ payerId }) => payerId === member.id).length > 2;
  return [
    [hasPast && ['NONE', 'EXPIRED'].includes(status) ? 4 : 0.5, erase],
    [hasPaidForOthers ? 10 : hasPast ? 1.5 : 0, settleAndErase],
  ];
}

export function checkAtOnce({ events, family, count }, report) {
  const erased = events.find(({ type }) => type === 'MEMBER_ERASED');
  if (!erased) return;
  count('erasures', erased.id);
  const { membership } = family.before(erased);
  if (membership && !membership.over) report(`nobody is erased with a live membership: ${membership.id} was`);
  const revived = events
    .slice(events.indexOf(erased))
    .find(
      ({ type, data }) =>
        /^(CARD_CHANGED|SEAT_TAKEN|CHECKED_IN|SUBSCRIPTION_(STARTED|RENEWED))$/.test(type) ||
        (type === 'PAYER_CHANGED' && data.to),
    );
  if (revived) report(`an erased member stays gone: ${revived.type} at ${revived.at}`);
}

/** Their last name, external id and any email that they have had. Twins have theirs between them, so theirs prove nothing. */
function namesOf({ name }, gym) {
  if (name.endsWith('-twin') || gym.members.some((one) => one.name === `${name}-twin`)) return null;
  return new RegExp(`\\b${name.replace('-', '[- ]')}\\b`, 'i');
}

export function checkMember({ world, gym, member, items, stripe, count }, report) {
  const [{ erasure, payerId, dependantIds = [] }] = items.member;
  if (!erasure) return;
  if (!erasure.finished) return report('an erasure finishes by itself');
  if (payerId || dependantIds.length > 0) report('an erased member is in no family');

  const names = namesOf(member, gym);
  const own = `T#${TENANT}#MEMBER#${member.id}`;
  for (const item of world.table.everything()) {
    const leaves = (what) => report(`an erasure leaves nothing: ${item.pk} ${item.sk} has ${what}`);
    const text = JSON.stringify(item);
    if (item.kind !== 'document' && names?.test(text)) leaves('their name or email');
    if (item.pk === own && ['checkIn', 'booking'].includes(item.kind)) leaves('a visit');
    if (item.payerId === member.id) count("records of an erased payer's dependants", item.sk);
    if ((item.pk === own || item.payerId === member.id) && /"last4":"\d/.test(text)) leaves("a card's digits");
  }

  const methods = stripeAll(world, 'payment_method');
  for (const customer of stripe.customers) {
    if (customer.email || names?.test(customer.name) || methods.some((method) => method.customer === customer.id))
      report(`an erasure empties Stripe's customer: ${customer.id} is not`);
    count('erased customers', customer.id);
  }
}

import { OWNER } from '../world.ts';

const DAY = 86_400_000;
const STEPS = { PAY: '/link/pay', CARD: '/link/card', CANCEL: '/link/cancel' };

const changesIn = (events) => events.filter(({ type, data }) => data.changes?.email || type === 'PAYER_CHANGED').length;

export function memberActions({ world, gym, dice, member, items, unpaid, holding }) {
  member.links ??= [];
  async function issue() {
    const purpose = dice.pick(['PAY', 'PAY', 'PAY', 'CARD', 'CANCEL']);
    const request = { as: OWNER, params: { id: member.id }, body: { purpose, send: dice.chance(0.3) } };
    const { status, body } = await world.http('POST', '/members/{id}/links', request);
    if (status !== 201) return null;
    const changes = changesIn(gym.itemsOf(member).event);
    const link = { purpose, token: body.url.split('#')[1], madeBy: world.time, changes };
    member.links.push(link);
    return link;
  }

  async function use(link) {
    if (!link) return;
    const dead = world.time > link.madeBy + 30 * DAY || changesIn(items.event) > link.changes;
    const purpose = dice.chance(0.9) ? link.purpose : dice.pick(Object.keys(STEPS));
    const body = purpose === 'PAY' ? { payment: dice.pick(['CARD', 'CHECKOUT']) } : {};
    const replies = await holding(link.token)('POST', STEPS[purpose], null, body);
    if (!replies.some(({ status }) => status >= 200 && status < 300)) return;
    if (dead)
      world.report(`a link that has run out, or whose member's email or payer has changed, does nothing: ${member.id}`);
    if (purpose !== link.purpose) world.report(`a link does one thing: one for ${link.purpose} did ${purpose}`);
  }

  return [
    [unpaid ? 20 : 4, async () => use(await issue())],
    [member.links.length > 0 ? 4 : 0, () => use(dice.pick(member.links.slice(-3)))],
  ];
}

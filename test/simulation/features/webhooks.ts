import { OWNER, TENANT } from '../world.ts';

const DAY = 86_400_000;
const ID = /^[a-z]+_[0-9a-f]{8}_[\w-]+$/;

/** One gym in three has an endpoint. It is sometimes down for a day, but never refuses one event for three. */
export async function open(world, gym) {
  if (world.seed % 3 !== 0) return;
  const receiver = { firstTried: new Map(), bodies: new Map(), downUntil: 0 };
  const { fault } = world;

  world.receive = async ({ id, body, mayKeepWaiting }, scheduler) => {
    if (!receiver.firstTried.has(id)) receiver.firstTried.set(id, world.time);
    const mayFail = world.time - receiver.firstTried.get(id) < 2 * DAY;
    if (mayFail && fault('receiver hangs', 0.01))
      return (await mayKeepWaiting()) ? { statusCode: null, problem: 'TIMED_OUT', text: '' } : 'GAVE_WAY';
    return scheduler.call(() => {
      if (world.time >= receiver.downUntil && fault('receiver down for a day', 0.01))
        receiver.downUntil = world.time + DAY;
      if (mayFail && world.time < receiver.downUntil) return { statusCode: 503, problem: null, text: 'Down' };
      if ((receiver.bodies.get(id) ?? body) !== body) world.report(`an event has one body: ${id} came with two`);
      receiver.bodies.set(id, body);
      return { statusCode: 204, problem: null, text: '' };
    });
  };

  const body = { url: 'https://receiver.example.com/' };
  const [{ body: endpoint }] = await world.run(world.http('POST', '/webhook-endpoints', { as: OWNER, body }));
  gym.receiver = { ...receiver, endpoint };
}

export function clubActions({ world, gym: { receiver }, dice, staff }) {
  if (!receiver) return [];
  const { id } = receiver.endpoint;
  const resend = () => {
    const deliveryId = dice.pick(world.table.partition(`T#${TENANT}#DISPATCHES#${id}`).slice(-20))?.id ?? 'none';
    return staff('POST', '/webhook-endpoints/{id}/deliveries/{deliveryId}/resend', id, {}, { deliveryId });
  };
  return [
    [2, resend],
    [1, () => staff('POST', '/webhook-endpoints/{id}/rotate-secret', id)],
  ];
}

export async function checkClub(world, { receiver }, stories) {
  if (!receiver) return;
  // What the last round caused may be waiting its turn at an endpoint that was slow.
  world.deliveries.release();
  await world.run();
  for (const { member, events, count } of stories) {
    for (const { id, type, at } of events.filter(({ at, erased }) => at > receiver.endpoint.createdAt && !erased)) {
      const { data = {}, ...told } = JSON.parse(receiver.bodies.get(id) ?? '{}');
      const report = (problem) => world.report(`${member.name}: ${problem}`);
      if (told.type !== type || told.timestamp !== at || data.memberId !== member.id)
        report(`every event arrives: ${type} at ${at} did not`);
      const { bookingId: _theirs, ...ids } = data;
      if (Object.values(ids).some((value) => value !== null && !ID.test(value)))
        report(`an event carries only ids: ${type} has more`);
      count('events received', id);
    }
  }
}

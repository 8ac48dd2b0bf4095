import { actForClub, actForMember } from './actions.ts';
import { check, checkAtOnce } from './checks.ts';
import { fromFeatures } from './features.ts';
import { openGym } from './gym.ts';
import { createWorld } from './world.ts';

const DAY = 86_400_000;
const DAYS_BETWEEN_CHECKS = 90;
/** Long enough for a Checkout page to expire, and for an unknown charge to be given up and made afresh. */
const DAYS_TO_CATCH_UP = 3;

/** One gym over some years. It stops at the first check that finds a problem. */
export async function simulate({ seed, members, years, mirrorEndpoint, show }) {
  const world = await createWorld(seed, mirrorEndpoint);
  const { dice, fault, simulator } = world;
  const gym = await openGym(world, members);
  for (const open of fromFeatures('open')) await open(world, gym);
  await gym.noteSettings(0);
  const firstDay = Math.floor(world.time / DAY);
  let memberDays = 0;
  let sweepsDownFor = 0;
  let justActed = [];

  const sweeps = (times) =>
    ['renewal-sweep', 'cancellation-sweep'].flatMap((name) =>
      Array.from({ length: times }, () => world.invoke(name, {}).catch(() => {})),
    );

  /** It has a round to itself, so that the model knows which settings each decision was made under. */
  async function runTheClub() {
    const since = world.time;
    const [afterwards] = await world.run(actForClub(world, gym));
    await gym.noteSettings(since);
    if (typeof afterwards === 'function') await afterwards();
    gym.callRoll();
  }

  async function live(day, hour) {
    if (world.problems.length > 0) return;
    world.time = Math.max(world.time, (firstDay + day) * DAY + hour * 3_600_000);
    if (world.faultsOn && dice.chance(0.06)) await runTheClub();
    // Banks have holidays, so a debit takes five to ten days. At night Dues catches up with them.
    simulator.timePassed({ banksOpen: world.faultsOn ? day % 21 >= 5 : hour < 23 });
    await simulator.deliverWebhooks();
    world.deliveries.release();
    world.stripeDown = fault('Stripe down', 0.02);
    // With no webhooks, the reconciliation is all that hears of refunds, disputes and returns.
    if (world.hasNoWebhooks && (!world.faultsOn || dice.chance(0.2)))
      await world.run(world.invoke('reconciliation-sweep', {}).catch(() => {}));
    const beside = () => fromFeatures('eachRound').flatMap((start) => start(world, gym));
    if (!world.faultsOn) return world.run(...sweeps(1), ...beside()).then(gym.callRoll);

    if (sweepsDownFor-- <= 0 && fault('sweeps down for weeks', 0.003)) sweepsDownFor = 14 + dice.below(60);
    const times = sweepsDownFor > 0 ? 0 : fault('sweeps overlap', 0.3) ? 2 + dice.below(3) : 1;
    // People are far likelier to act when something is due for them, which is where the races are, or when they have lapsed.
    // One thing also leads to another, which is where amounts go wrong.
    const acting = gym.members.filter((member) => {
      const { due } = gym.memberItem(member);
      const likelihood = !due ? 0.05 : Date.parse(due.at) <= world.time && times > 0 ? 0.15 : 0.012;
      return dice.chance(justActed.includes(member) ? 0.4 : likelihood);
    });
    const actions = acting.flatMap((member) =>
      Array.from({ length: dice.chance(0.3) ? 2 : 1 }, () => actForMember(world, gym, member)),
    );
    const latePayers = gym.pagesLeftOpen.splice(0).filter(() => dice.chance(0.6));
    await world.run(...sweeps(times), ...actions, ...beside(), ...latePayers.map((enter) => enter()));
    gym.callRoll();
    justActed = acting.filter(gym.memberItem);
    for (const member of justActed) if (world.problems.length === 0) await checkAtOnce(world, gym, member);
  }

  const days = Math.round(years * 365);
  async function liveAll() {
    let day = 0;
    while (day < days && world.problems.length === 0) {
      world.faultsOn = true;
      for (const until = Math.min(days, day + DAYS_BETWEEN_CHECKS); day < until; day++) {
        memberDays += gym.members.length;
        await live(day, 1 + dice.below(10));
        if (dice.chance(0.3)) await live(day, 12 + dice.below(10));
      }
      world.faultsOn = false;
      world.deliveries.redrive();
      for (const until = day + DAYS_TO_CATCH_UP; day < until; day++) for (const hour of [1, 23]) await live(day, hour);
      if (world.problems.length === 0) await check(world, gym);
    }
  }
  // A check that cannot even be made fails this gym, and the next seed still runs.
  await liveAll().catch((error) => world.report(error.stack));
  await simulator.stop();
  const isNamed = (name) => world.problems.some((problem) => new RegExp(`${name}\\b`).test(problem));
  for (const member of gym.members.filter(({ name }) => (show === 'failed' ? isNamed(name) : name === show))) {
    for (const { at, type, data } of gym.itemsOf(member).event)
      console.log(at, gym.asOf(Date.parse(at)).today, type, JSON.stringify(data));
    console.table(simulator.chargesOf(gym.memberItem(member).email));
  }
  const charges = simulator.chargesOf().filter(({ status }) => status === 'succeeded');
  const counts = {
    ...world.counts,
    charges: charges.length,
    'cents charged': charges.reduce((sum, { amount }) => sum + amount, 0),
  };
  return { problems: [...new Set(world.problems)], counts, memberYears: memberDays / 365, endedOn: gym.today() };
}

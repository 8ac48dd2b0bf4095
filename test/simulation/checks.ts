import { Books, PLATFORM } from '../../infra/local/stripe/books.ts';
import { fromFeatures } from './features.ts';
import { modelMemberships } from './model/calendar.ts';
import { Family, statesOf } from './model/family.ts';
import { modelMoney } from './model/money.ts';
import { total } from './model/sums.ts';
import { stripeAll } from './stripe-books.ts';

/** Stripe's own books, across every account that the club has had. */
function stripeBooks(world) {
  const all = (type) => stripeAll(world, type);
  const pending = all('charge').filter(({ status }) => status === 'pending');
  const charges = all('charge').filter(({ status }) => status === 'succeeded');
  const balances = new Books(world.simulator.world, PLATFORM).hidden('customer-balances');
  // What an unpaid invoice has drawn is still the customer's.
  const open = all('invoice').filter(({ status }) => status === 'open');
  const creditOf = ({ id }) =>
    total(open, (invoice) => (invoice.customer === id ? invoice.total - invoice.amount_due : 0)) -
    (balances.get(id) ?? 0);
  return { charges, pending, disputes: all('dispute'), customers: all('customer'), creditOf };
}

const dated = new WeakMap();

const pasts = new WeakMap();

/** A member's items and events, replayed with no checks. Each event has the club's settings and date of its moment. */
function pastOf(gym, member) {
  const { version } = gym.memberItem(member);
  if (pasts.get(member)?.version === version) return pasts.get(member);
  const items = gym.itemsOf(member);
  const events = items.event.map(
    (event) => dated.get(event) ?? dated.set(event, { ...event, ...gym.asOf(Date.parse(event.at)) }).get(event),
  );
  // A family is made of these pasts, so the checks that need one wait for the member's story.
  const quiet = { gym, member, family: null, report() {}, count() {} };
  const memberships = modelMemberships(items, events, fromFeatures('membershipEvents'), quiet);
  return pasts.set(member, { version, member, items, events, memberships, states: statesOf(events) }).get(member);
}

function familyOf(gym, member) {
  const others = gym.members.filter((one) => one !== member).map((one) => pastOf(gym, one));
  return new Family(pastOf(gym, member), others);
}

/** All that the checks know of one member. */
function storyOf(world, gym, member) {
  const family = familyOf(gym, member);
  const { events } = family.own;
  // Documents are added without a new version of the member.
  const items = gym.itemsOf(member);
  const report = (problem) => world.report(`${member.name}: ${problem}`);
  const endOf = (id) => items.subscription.find((one) => one.id === id).periods.at(-1)?.end;
  const count = counter(world, member);
  const tools = { gym, member, family, endOf, report, count, caughtUp: !world.faultsOn };
  const memberships = modelMemberships(items, events, fromFeatures('membershipEvents'), tools);
  const money = modelMoney(events, fromFeatures('moneyEvents'), { ...tools, memberships });
  const read = (path = '') => world.look(`/members/{id}${path}`, member.id);
  return [{ world, gym, member, items, events, memberships, money, family, read, count, today: gym.today() }, report];
}

/** A member's history is replayed many times, and each comparison in it is counted once. */
const counter = (world, member) => (name, key) => {
  if (member.counted.has(`${name} ${key}`)) return;
  member.counted.add(`${name} ${key}`);
  world.count(`checked: ${name}`);
};

export async function checkAtOnce(world, gym, member) {
  const [story, report] = storyOf(world, gym, member);
  for (const checkOne of fromFeatures('checkAtOnce')) await checkOne(story, report);
}

/** Run once faults are off and the system has had time to catch up. */
export async function check(world, gym) {
  const books = stripeBooks(world);
  const stories = [];
  for (const member of gym.members) {
    const [told, report] = storyOf(world, gym, member);
    const customers = books.customers.filter(({ metadata }) => metadata.duesMemberId === member.id);
    // A charge that Dues made is for the member whose attempt it names, whoever's card it is on.
    const theirs = ({ customer, metadata: { duesAttemptId } }) =>
      duesAttemptId
        ? told.items.attempt.some(({ id }) => id === duesAttemptId)
        : customers.some(({ id }) => id === customer);
    const charges = books.charges.filter(theirs).map((charge) => ({
      ...charge,
      lost: books.disputes.find((dispute) => dispute.charge === charge.id && dispute.status === 'lost')?.amount ?? 0,
    }));
    const stripe = {
      customers,
      charges,
      pending: books.pending.filter(theirs),
      credit: total(customers, books.creditOf),
    };
    const story = { ...told, stripe };
    stories.push(story);
    for (const checkOne of [...fromFeatures('checkAtOnce'), ...fromFeatures('checkMember')])
      await checkOne(story, report);
  }
  for (const checkAll of fromFeatures('checkClub')) await checkAll(world, gym, stories);
  if (stories.flatMap(({ stripe }) => stripe.charges).length !== books.charges.length)
    world.report("every charge is recorded: Stripe has one that is no member's");
  if (world.deliveries.held.length > 0)
    world.report(`messages still fail with no faults: ${JSON.stringify(world.deliveries.held[0])}`);
}

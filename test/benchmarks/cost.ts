import { tableLayout } from '../../lib/platform/table/layout.ts';
import { BACKGROUND_CALLS_PER_SECOND } from '../../lib/use-cases/payments/stripe-budget.ts';

/** Dollars per million, in us-east-1. They are second-hand: check them before relying on the total. */
const PRICES = { writeUnits: 0.625, readUnits: 0.125, queueRequests: 0.4, invocations: 0.2, httpRequests: 1 };

export const DOLLARS_A_GB_SECOND = 13.33 / 1e6;

/** Assumed, since nothing here has a network: how many milliseconds a call keeps a function waiting. */
const WAITS = { table: 20, queue: 30, charge: 1500 };
/** Lambda gives a function a whole core at this size, and a share of one below it. */
const MB_FOR_A_CORE = 1769;

/** An estimate for one invocation: its processor time at its share of a core, the pace of charges, and its longest lane. */
export function lambdaGbSeconds({ memoryMb = 512 }, processorMs, lanes) {
  const waitOf = (call) => (call.messages?.length === 0 ? 0 : WAITS[Object.keys(call)[0]]);
  const waiting = Math.max(...lanes.map((calls) => calls.reduce((sum, call) => sum + waitOf(call), 0)));
  const paced = (lanes.flat().filter(({ charge }) => charge).length * 1000) / BACKGROUND_CALLS_PER_SECOND;
  const computing = processorMs * Math.max(1, MB_FOR_A_CORE / memoryMb);
  return ((computing + paced + waiting) / 1000) * (memoryMb / 1024);
}

/** DynamoDB's rule for the size of a value. */
function sizeOf(value) {
  if (typeof value === 'string') return Buffer.byteLength(value);
  if (typeof value === 'number') return Math.ceil(String(value).length / 2) + 1;
  if (value === null || typeof value !== 'object') return 1;
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return entries.reduce(
    (size, [name, member]) => size + 1 + (Array.isArray(value) ? 0 : name.length) + sizeOf(member),
    3,
  );
}

const units = (item, bytes) => Math.max(1, Math.ceil(sizeOf(item) / bytes));

/** Counts what AWS would bill. `known` holds the last image of each item, which decides what its indexes must write. */
export function createMeter() {
  const used = Object.fromEntries(Object.keys(PRICES).map((name) => [name, 0]));
  const known = new Map();
  const remember = (item) => known.set(`${item.pk} ${item.sk}`, item);

  function write({ Item, Key = Item }, factor) {
    const before = known.get(`${Key.pk} ${Key.sk}`) ?? {};
    used.writeUnits += factor * Math.max(units(before, 1024), units(Item ?? {}, 1024));
    for (const { partition, sort } of Object.values(tableLayout.indexes)) {
      const [old, now] = [before, Item ?? {}].map((image) => image[partition] && `${image[partition]} ${image[sort]}`);
      if (old !== now) used.writeUnits += Number(Boolean(old)) + Number(Boolean(now));
    }
    remember(Item ?? Key);
  }

  return {
    used,
    table(name, input, reply) {
      const items = reply.Items ?? Object.values(reply.Responses ?? {})[0] ?? (reply.Item ? [reply.Item] : []);
      if (input.TransactItems) for (const { Put, Delete } of input.TransactItems) write(Put ?? Delete, 2);
      else if (input.Item || name === 'DeleteCommand') write(input, 1);
      else if (reply.Items) used.readUnits += units(items, 4096) * (input.IndexName ? 0.5 : 1);
      else
        used.readUnits +=
          (Object.values(input.RequestItems ?? {})[0]?.Keys.length ?? 1) +
          items.reduce((more, item) => more + units(item, 4096) - 1, 0);
      if (!input.IndexName) for (const item of items) remember(item);
    },
    /** Ten messages to a request: one request to send them, one to receive them and one to delete them. */
    enqueue(messages) {
      used.queueRequests += 3 * Math.ceil(messages.length / 10);
    },
    dollars: () => Object.entries(PRICES).reduce((total, [name, price]) => total + (used[name] * price) / 1e6, 0),
  };
}

import { marshall, unmarshall } from '@aws-sdk/util-dynamodb';
import { tableLayout } from '../../lib/platform/table/layout.ts';

export const failure = (name, more = {}) =>
  Object.assign(new Error(`Injected or simulated ${name}`), { name, ...more });

const byBytes = (a, b) => (a < b ? -1 : Number(a > b));
const nested = (map, key) => map.get(key) ?? map.set(key, new Map()).get(key);

function frozen(value) {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/**
 * The table in memory, because a thousand member-years take millions of calls. It knows only the expressions that the
 * store uses. With `--mirror`, DynamoDB Local answers every call too, and the two answers must agree.
 */
export function createTable() {
  const partitions = new Map();
  const indexes = new Map();
  /** Changes that the indexes have not seen yet, oldest first. */
  const unindexed = [];
  const stream = [];
  const deleted = new Map();

  const imageAt = ({ pk, sk }) => partitions.get(pk)?.get(sk);
  /** Readers share one copy of each item, which is frozen so that none of them can change it. */
  const copies = new WeakMap();
  const copyOf = (image) => image && (copies.get(image) ?? copies.set(image, frozen(unmarshall(image))).get(image));
  const itemAt = (key) => copyOf(imageAt(key));

  function holds({ Item, Key = Item, ConditionExpression, ExpressionAttributeValues }) {
    const version = imageAt(Key)?.version?.N;
    if (ConditionExpression === undefined) return true;
    if (ConditionExpression === 'attribute_not_exists(pk)') return !imageAt(Key);
    if (ConditionExpression === 'version = :read') return Number(version) === ExpressionAttributeValues[':read'];
    throw new Error(`The simulated table does not know the condition ${ConditionExpression}`);
  }

  function write({ Item, Key = Item }) {
    const change = { OldImage: imageAt(Key), NewImage: Item && marshall(Item, { removeUndefinedValues: true }) };
    if (Item) nested(partitions, Key.pk).set(Key.sk, change.NewImage);
    else if (partitions.get(Key.pk)?.delete(Key.sk)) nested(deleted, Key.pk).set(Key.sk, change.OldImage);
    unindexed.push(change);
    stream.push(change);
  }

  function reindex({ OldImage, NewImage }) {
    for (const [name, { partition, sort }] of Object.entries(tableLayout.indexes)) {
      const entriesFor = (image) => nested(indexes, `${name} ${image[partition].S}`);
      const idOf = ({ pk, sk }) => `${pk.S} ${sk.S}`;
      if (OldImage?.[partition]) entriesFor(OldImage).delete(idOf(OldImage));
      if (!NewImage?.[partition]) continue;
      entriesFor(NewImage).set(
        idOf(NewImage),
        Object.fromEntries(['pk', 'sk', partition, sort].map((key) => [key, NewImage[key].S])),
      );
    }
  }

  function query({ IndexName, ExpressionAttributeValues: values, ScanIndexForward, Limit, ExclusiveStartKey }) {
    const { sort } = IndexName ? tableLayout.indexes[IndexName] : tableLayout.keys;
    const inRange = (position) => position >= (values[':from'] ?? '') && (!values[':to'] || position <= values[':to']);
    const entries = IndexName
      ? [...(indexes.get(`${IndexName} ${values[':partition']}`)?.values() ?? [])].filter((entry) =>
          inRange(entry[sort]),
        )
      : [...(partitions.get(values[':partition']) ?? [])]
          .filter(([sk]) => inRange(sk))
          .map(([sk, image]) => ({ pk: values[':partition'], sk, image }));
    const order = (a, b) => (byBytes(a[sort], b[sort]) || byBytes(a.pk, b.pk)) * (ScanIndexForward ? 1 : -1);
    const Items = entries
      .filter((entry) => !ExclusiveStartKey || order(entry, ExclusiveStartKey) > 0)
      .sort(order)
      .slice(0, Limit)
      .map((entry) => (IndexName ? entry : copyOf(entry.image)));
    return { Items, LastEvaluatedKey: Items.length === Limit ? Items.at(-1) : undefined };
  }

  function writeOne(input) {
    if (!holds(input)) throw failure('ConditionalCheckFailedException');
    write(input);
    return {};
  }

  const commands = {
    GetCommand: ({ Key }) => ({ Item: itemAt(Key) }),
    BatchGetCommand: ({ RequestItems }) => ({
      Responses: Object.fromEntries(
        Object.entries(RequestItems).map(([name, { Keys }]) => [name, Keys.map(itemAt).filter(Boolean)]),
      ),
    }),
    QueryCommand: query,
    PutCommand: writeOne,
    DeleteCommand: writeOne,
    TransactWriteCommand({ TransactItems }) {
      const actions = TransactItems.map(({ Put, Delete }) => Put ?? Delete);
      const keys = new Set(actions.map(({ Item, Key = Item }) => `${Key.pk} ${Key.sk}`));
      if (actions.length > 100 || keys.size < actions.length) throw failure('ValidationException');
      const CancellationReasons = actions.map((action) => ({
        Code: holds(action) ? 'None' : 'ConditionalCheckFailed',
      }));
      if (CancellationReasons.some(({ Code }) => Code !== 'None'))
        throw failure('TransactionCanceledException', { CancellationReasons });
      for (const action of actions) write(action);
      return {};
    },
  };

  return {
    stream,
    run: (command) => commands[command.constructor.name](command.input),
    indexesLag: () => unindexed.length > 0,
    updateIndexes() {
      for (const change of unindexed.splice(0)) reindex(change);
    },
    /** These look in from outside, for choosing actions and for the checks. */
    partition: (pk) =>
      [...(partitions.get(pk) ?? [])].sort(([a], [b]) => byBytes(a, b)).map(([, image]) => copyOf(image)),
    item: itemAt,
    everything: () => [...partitions.values()].flatMap((partition) => [...partition.values()].map(copyOf)),
    deletedFrom: (pk) => [...(deleted.get(pk)?.values() ?? [])].map(copyOf),
  };
}

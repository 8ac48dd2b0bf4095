import type { Document, Item } from '../platform/table/collection.ts';
import { FORMAT, isKnownFormat, tableLayout } from '../platform/table/layout.ts';
import { fromFormat1 } from '../rules/upgrades/format-1.ts';

const storageAttributes = new Set<string>([
  'format',
  tableLayout.timeToLive,
  ...[tableLayout.keys, ...Object.values(tableLayout.indexes)].flatMap(({ partition, sort }) => [partition, sort]),
]);

/** The one way from a stored item to a document, and so the place for upgrades from older formats. */
export function openItem<Doc extends Document>(item: Item): Doc {
  if (!isKnownFormat(item.format)) throw new Error(`Cannot open an item in format ${item.format}`);
  const doc: Record<string, unknown> = {};
  for (const name in item) if (!storageAttributes.has(name)) doc[name] = item[name];
  if (item.format !== FORMAT && doc.kind === 'tenant') doc.hasOldAccounts = true;
  return (item.format === 1 ? fromFormat1(doc) : doc) as unknown as Doc;
}

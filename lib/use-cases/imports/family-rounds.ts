import { batchesOf } from '../../platform/batches.ts';
import type { Id } from '../../platform/ids.ts';

const AT_ONCE = 10;

/** Rounds that can each run side by side. Relatives all write their payer, so they take turns, in the order given. */
export function familyRounds<One extends { id: Id<'mem'>; payerId?: Id<'mem'> | undefined }>(people: One[]): One[][] {
  const turns: One[][] = [];
  for (const family of Map.groupBy(people, ({ id, payerId }) => payerId ?? id).values())
    for (const [turn, one] of family.entries()) turns[turn] = [...(turns[turn] ?? []), one];
  return turns.flatMap((turn) => batchesOf(AT_ONCE, turn));
}

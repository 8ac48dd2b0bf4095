import { type Actor, SYSTEM } from '../../model/event.ts';
import { DAY, type Instant, later } from '../../platform/calendar.ts';
import { type Id, isId, makeId, sha256, type TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';
import { type FieldError, found } from '../../platform/refusal.ts';
import type { Collection } from '../../platform/table/collection.ts';
import type { Store } from '../../platform/table/store.ts';
import type { Membership } from './membership.ts';
import type { NamedPlan } from './plans.ts';
import type { Summary } from './prepare.ts';
import type { Candidate } from './recognise.ts';

export const IMPORT_STATUSES = ['QUEUED', 'RUNNING', 'DONE', 'UNDOING', 'UNDONE'] as const;
export const ROWS_PER_CHUNK = 100;

export interface Import {
  kind: 'import';
  version: number;
  id: Id<'imp'>;
  status: (typeof IMPORT_STATUSES)[number];
  fileName: string | null;
  /** What the dry run would say, corrected as each chunk finishes. */
  summary: Summary;
  plans: NamedPlan[];
  unusedColumns: string[];
  chunkCount: number;
  /** The chunks that the run, or else the undo, has finished. */
  finished: number[];
  rowsDone: number;
  keptCount: number;
  /** The plans of members whom the undo kept, and at its end the imported plans that it left. */
  keptPlanIds: Id<'plan'>[];
  createdAt: Instant;
}

export const imports: Collection<Import, { id: Id<'imp'> }> = {
  key: ({ id }) => ({ partition: ['IMPORT', id], sort: ['job'] }),
  indexes: ({ createdAt, id }) => ({ list: { partition: ['IMPORTS'], sort: [createdAt, id] } }),
};

export const getImport = async (store: Store, id: Id<'imp'>): Promise<Import> =>
  found(isId('imp', id) ? await store.get(imports, { id }) : null, 'import');

export interface NewMember extends Candidate {
  line: number;
  /** `plan` is a position in the import's plans. */
  membership: (Membership & { plan: number }) | null;
  stripeSubscriptionId: string | null;
  /** How many earlier rows have this email. The first is the one who signs in. */
  relatives: number;
}

export interface Problem {
  line: number;
  /** A member can be made with a warning about their Stripe subscription. */
  action: 'create' | 'error';
  errors: FieldError[];
}

export interface KeptMember {
  id: Id<'mem'>;
  firstName: string;
  lastName: string;
}

interface Contents {
  rows: NewMember | Problem;
  problems: Problem;
  kept: KeptMember;
}

/** One chunk's share of a list that is too long for one item. It is JSON text, which is far quicker to store. */
interface Part {
  kind: 'importPart';
  version: number;
  importId: Id<'imp'>;
  list: keyof Contents;
  chunk: number;
  json: string;
  createdAt: Instant;
}

export const parts: Collection<Part, Pick<Part, 'importId' | 'list' | 'chunk'>> = {
  key: ({ importId, list, chunk }) => ({
    partition: ['IMPORT', importId],
    sort: [list, String(chunk).padStart(3, '0')],
  }),
  expiresAt: ({ createdAt }) => later(createdAt, 30 * DAY),
};

export function newPart<List extends keyof Contents>(
  ref: { importId: Id<'imp'>; list: List; chunk: number },
  entries: Contents[List][],
  now: Instant,
): Part {
  return { kind: 'importPart', version: 0, ...ref, json: JSON.stringify(entries), createdAt: now };
}

export async function readList<List extends keyof Contents>(store: Store, id: Id<'imp'>, list: List) {
  const stored = await store.all<Part>({ partitions: [['IMPORT', id]], startsWith: [list, ''] });
  return stored.flatMap(({ json }): Contents[List][] => JSON.parse(json));
}

/** Ids follow from the import, so a repeated message finds its own work, and an undo needs no list of it. */
export const importedId = <Prefix extends string>(
  prefix: Prefix,
  tenantId: TenantId,
  id: Id<'imp'>,
  position: number,
) => makeId(prefix, tenantId, sha256(`${id} ${prefix} ${position}`).slice(0, 16));

/** It marks the import's own commits, so that any other is a change made since. */
export const importActor = (id: Id<'imp'>): Actor => ({ ...SYSTEM, id });

export interface ImportMessage {
  tenantId: TenantId;
  importId: Id<'imp'>;
  /** Without one, the message begins the work and queues every chunk. */
  chunk?: number;
}

export const importQueue: Queue<ImportMessage> = { name: 'import', groupOf: ({ tenantId }) => tenantId };

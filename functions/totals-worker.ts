import { SYSTEM } from '../lib/model/actor.ts';
import { isId } from '../lib/platform/ids.ts';
import { type Context, openTenant } from '../lib/store/context.ts';
import { continueBacklog } from '../lib/use-cases/books/backlog.ts';
import type { BooksWork } from '../lib/use-cases/books/books-work.ts';
import { keepBooks } from '../lib/use-cases/books/keep-books.ts';
import { mailQueue } from '../lib/use-cases/mail/mail-queue.ts';
import { recount } from '../lib/use-cases/totals/keep-totals.ts';
import { continueRebuild, sourcesOf, startRebuild } from '../lib/use-cases/totals/rebuild.ts';
import { type TotalsMessage, totalsQueue } from '../lib/use-cases/totals/totals-queue.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';
import { queueFunction } from './wiring/queue-function.ts';

async function doBooks(context: Context, messages: TotalsMessage[]): Promise<void> {
  const work = messages.filter((message): message is TotalsMessage & BooksWork => 'enter' in message);
  const named = work.map(({ enter }) => enter);
  // The backlog walks the list of members as a rebuild does, and would miss the same ones.
  const moved = messages.flatMap((message) => ('memberId' in message ? [message.memberId] : []));
  await keepBooks(context, {
    invoiceIds: named.filter((id) => isId('inv', id)),
    memberIds: [...named.filter((id) => isId('mem', id)), ...moved],
  });
  await context.services.enqueue(
    mailQueue,
    work.flatMap(({ tenantId, thenMail }) => (thenMail ? [{ tenantId, eventId: thenMail }] : [])),
  );
  if (work.length > 0) await continueBacklog(context);
}

async function doTotals({ services, store }: Context, messages: TotalsMessage[]): Promise<void> {
  const sources = messages.map((work) => {
    if ('memberId' in work) return sourcesOf(store, work.memberId);
    return 'key' in work ? [work.key] : [];
  });
  await recount(store, (await Promise.all(sources)).flat());

  const steps = messages.flatMap((work) => ('rebuild' in work ? [work.rebuild] : []));
  if (steps.includes('START')) await startRebuild(services, store);
  else if (steps.length > 0) await continueRebuild(services, store);
}

/** Whatever is club-wide and follows from the members' records: the books, and the reports' totals. */
export const definition = queueFunction({
  name: 'totals-worker',
  queue: totalsQueue,
  whenStuck: 'Members are missing receipts, and invoices their numbers. Staff see stale payments, counts and reports.',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list'], sendsTo: [mailQueue] },
  timeoutSeconds: 60,
  // Few workers with large batches keep a tenant's series and totals from becoming hot items.
  batchSize: 100,
  maxConcurrency: 2,
  maxReceives: 10,
  async handleGroup(services, messages) {
    const context = await openTenant(services, messages[0].tenantId, SYSTEM);
    await doBooks(context, messages);
    await doTotals(context, messages);
  },
});
export const handler = deployed(definition);

import { SYSTEM } from '../../model/actor.ts';
import type { AccountEvent } from '../../model/event.ts';
import { everPaidFor } from '../../model/family.ts';
import type { Erasure, Member } from '../../model/member.ts';
import type { Task } from '../../model/task.ts';
import type { Id } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import { retryOnConflict } from '../../platform/table/writes.ts';
import { setPayer } from '../../rules/families/payer.ts';
import { requireNoLiveDependants, requireNoSeat } from '../../rules/families/refusals.ts';
import { beginErasure, finishErasure, requireDoneWith, requireErasable } from '../../rules/privacy/begin-erasure.ts';
import { tracesIn } from '../../rules/privacy/traces.ts';
import { whatStays, withoutCardOf } from '../../rules/privacy/what-stays.ts';
import { memberListing, members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { eraseItems } from '../../store/erase-items.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { readAccount } from '../accounts/read-account.ts';
import { keepBooks } from '../books/keep-books.ts';
import { eraseAtStripe } from './erase-at-stripe.ts';
import { eraseImportResults, eraseKeptAnswers, eraseMailBlocks } from './erase-elsewhere.ts';

/** What a request does while its caller waits. The sweep does the rest of a longer history. */
const COMMITS_IN_A_REQUEST = 40;

/** Now or ever, less those whom the undo of an import has removed. */
async function paidForBy({ store }: Context, payer: Member): Promise<Id<'mem'>[]> {
  const refs = everPaidFor(payer).map((id) => ({ id }));
  return (await store.getEach(members, refs)).flatMap((member) => member?.id ?? []);
}

/**
 * Does what is left of an erasure. Every step is harmless when repeated, and the member is due at each sweep until the
 * last is done. The member's own items go last, since their events say what to look for elsewhere.
 */
export async function continueErasure(open: OpenAccount, mostCommits = Number.POSITIVE_INFINITY): Promise<void> {
  const { store } = open.context;
  const { member } = open.account;
  for (const id of await paidForBy(open.context, member)) {
    const blankCard = () => eraseItems(store, id, (doc) => withoutCardOf(doc, member.id), mostCommits);
    if (!(await retryOnConflict(blankCard))) return;
    if (!member.dependantIds?.includes(id)) continue;
    const dependant = await OpenAccount.of(open.context, id);
    await dependant.change(
      (account, facts) => (account.member.payerId === member.id ? setPayer(account, null, facts) : account),
      SYSTEM,
    );
  }
  if (member.payerId) await open.change((account, facts) => setPayer(account, null, facts), SYSTEM);
  const history = await store.all<AccountEvent>(memberListing(member.id, 'evt'));
  const traces = tracesIn(history);
  const doneInTable = await retryOnConflict(async () => {
    await eraseMailBlocks(store, traces);
    await eraseKeptAnswers(store, member.id, traces);
    return eraseImportResults(store, member, traces);
  });
  const doneAtStripe = await eraseAtStripe(open, history, traces);
  if (!doneInTable || !doneAtStripe) return;
  if (await retryOnConflict(() => eraseItems(store, member.id, (doc) => whatStays(doc, traces.emails), mostCommits)))
    await open.change(finishErasure, SYSTEM);
}

/** Asking again carries on, and also clears whatever has been written about the member since. */
export async function eraseMember(context: Context, id: Id<'mem'>): Promise<Erasure> {
  const open = await OpenAccount.of(context, id);
  await open.change(async (account, facts) => {
    if (account.member.erasure) return account;
    requireErasable(account, await context.store.all<Task>(memberListing(id, 'task')));
    requireNoSeat(account.member, facts);
    requireNoLiveDependants(account.member, facts);
    const paidFor = await paidForBy(context, account.member);
    for (const other of paidFor) requireDoneWith(id, await readAccount(context, other));
    // An invoice that is still waiting for its number must get it while there is a buyer to name.
    await keepBooks(context, { invoiceIds: [], memberIds: [id, ...paidFor] });
    return beginErasure(account, facts);
  });
  await continueErasure(open, COMMITS_IN_A_REQUEST);
  const { erasure } = open.account.member;
  invariant(erasure, 'the erasure has begun');
  return erasure;
}

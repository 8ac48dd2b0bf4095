import { type Account, type Facts, findRecord, type RecordId, recordsOf } from '../../model/account.ts';
import type { Actor } from '../../model/actor.ts';
import { CATCH_UP, SYSTEM } from '../../model/actor.ts';
import { LedgerBreach } from '../../model/ledger.ts';
import { isOldAccount, type Member, usableCard } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import { type Id, isId, memberIdOf } from '../../platform/ids.ts';
import { found, missing } from '../../platform/refusal.ts';
import { retryOnConflict } from '../../platform/table/writes.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { openLedgers } from '../../rules/upgrades/open-ledgers.ts';
import { commitAccount } from '../../store/commit-account.ts';
import type { Context } from '../../store/context.ts';
import { type Loaded, loadAccount, loadMore } from '../../store/load-account.ts';
import { loadHistory } from '../../store/load-history.ts';
import { aloneIn, joined, loadKin } from '../../store/load-kin.ts';
import { getPlan } from '../../store/plan-items.ts';
import { accountIn, factsFor } from './read-account.ts';

/** A rule with its arguments filled in. It may run several times, so it must do nothing but read and decide. */
export type Decision = (account: Account, facts: Facts) => Account | Promise<Account>;

/** An account of format 1 gets its ledgers, and with that commit its entries in the lists, the first time that it is opened. */
async function loadWithLedgers(context: Context, memberId: Id<'mem'>, include: RecordId[]): Promise<Loaded> {
  const { store } = context;
  const stored = await loadAccount(store, memberId, include);
  if (!isOldAccount(stored.member)) return stored;
  const { loaded, history } = await loadHistory(store, stored);
  const facts = { ...factsFor(context, loaded), actor: SYSTEM };
  return commitAccount(store, loaded, openLedgers(accountIn(loaded), history, facts), facts);
}

/** A member's account, loaded. Every change to a member takes the one path in `change`: load, decide, commit. */
export class OpenAccount {
  readonly context: Context;
  readonly #included = new Set<RecordId>();
  readonly #kin = new Map<Id<'mem'>, { account: Account; include: RecordId[] }>();
  #loaded: Loaded;

  private constructor(context: Context, loaded: Loaded) {
    this.context = context;
    this.#loaded = loaded;
  }

  static async of(context: Context, memberId: Id<'mem'>, include: RecordId[] = []): Promise<OpenAccount> {
    if (!isId('mem', memberId)) throw missing('member');
    const open = new OpenAccount(context, await retryOnConflict(() => loadWithLedgers(context, memberId, include)));
    for (const id of include) open.#included.add(id);
    return open;
  }

  /** The account that a record belongs to, with that record loaded even if it is history. */
  static async holding(context: Context, id: RecordId, prefix: string, noun: string): Promise<OpenAccount> {
    const open = await OpenAccount.of(context, found(isId(prefix, id) ? memberIdOf(id) : null, noun), [id]);
    found(findRecord(open.account, id), noun);
    return open;
  }

  /** The member is stored by the first change. */
  static forNewMember(context: Context, member: Member): OpenAccount {
    const item = { ...member, inPlay: [], planIds: [], due: null };
    return new OpenAccount(context, { member: item, records: [], ...aloneIn([item]) });
  }

  get account(): Account {
    return accountIn(this.#loaded);
  }

  get facts(): Facts {
    return factsFor(this.context, this.#loaded);
  }

  /** Loads more of the member's records, and keeps them loaded. A decision that calls this must go on from `account`. */
  async include(...ids: RecordId[]): Promise<void> {
    const own = ids.filter((id) => memberIdOf(id) === this.#loaded.member.id);
    for (const id of own) this.#included.add(id);
    this.#loaded = await loadMore(this.context.store, this.#loaded, own, []);
  }

  /** Loads a plan that the member does not hold yet, and keeps it among the facts. */
  async includePlan(id: Id<'plan'>): Promise<Plan> {
    const plan = this.#loaded.plans.get(id) ?? (await getPlan(this.context.store, id));
    this.#loaded = { ...this.#loaded, plans: new Map(this.#loaded.plans).set(id, plan) };
    return plan;
  }

  /** Loads another member's account and keeps it fresh, for a decision that ties this one to it. */
  async includeKin(id: Id<'mem'>, include: RecordId[] = []): Promise<void> {
    const other = (await OpenAccount.of(this.context, id, include)).#loaded;
    const account = accountIn(other);
    const subscriptions = new Map(recordsOf(account, 'subscription').map((held) => [held.id, held]));
    this.#loaded = { ...this.#loaded, ...joined(this.#loaded, { ...other, kin: { ...other.kin, subscriptions } }) };
    this.#kin.set(id, { account, include });
  }

  kinAccount(id: Id<'mem'>): Account {
    return found(this.#kin.get(id), 'member').account;
  }

  /** Reads the family again, after a change to the payer's own account. */
  async rereadKin(): Promise<void> {
    const around = await loadKin(this.context.store, [this.#loaded.member]);
    this.#loaded = { ...this.#loaded, ...joined(this.#loaded, around) };
  }

  /**
   * Commits what `decide` returns. When someone else got in first, it reloads and decides again. What the calendar has
   * already decided is written down first, so that no change can undo a lapse. Only the catch-up after a restore goes
   * without, since it records the past.
   */
  change(decide: Decision, actor: Actor = this.context.actor): Promise<void> {
    return retryOnConflict(async (tries) => {
      if (tries > 0) await this.#reload();
      if (actor.id !== CATCH_UP.id) await this.#writeDownCalendar();
      const open = this;
      // A decision may load more as it goes.
      const facts = {
        ...this.facts,
        // A payer's address is kept out of a dependant's records, which outlast the payer's erasure.
        actor: actor.type === 'MEMBER' && actor.id !== this.#loaded.member.id ? { ...actor, email: null } : actor,
        get plans() {
          return open.#loaded.plans;
        },
        get kin() {
          return open.#loaded.kin;
        },
      };
      const after = await decide(this.account, facts);
      if (actor.id !== CATCH_UP.id) await this.#writeDownDependants(after.member, facts);
      await this.#commit(after, facts);
    });
  }

  async #writeDownCalendar(): Promise<void> {
    const { account } = this;
    const facts = { ...this.facts, actor: SYSTEM };
    const after = catchUpWithCalendar(account, facts);
    if (after !== account) await this.#commit(after, facts);
  }

  /** A payer's card must not revive a dependant's lapse, any more than their own. */
  async #writeDownDependants(payer: Member, { tenant, now }: Facts): Promise<void> {
    if (usableCard(this.#loaded.member, tenant) || !usableCard(payer, tenant)) return;
    for (const id of payer.dependantIds ?? []) {
      const due = this.#loaded.kin.members.get(id)?.due;
      if (due && due.at <= now) await (await OpenAccount.of(this.context, id)).change((account) => account);
    }
  }

  async #commit(after: Account, facts: Facts): Promise<void> {
    const { store, services } = this.context;
    try {
      this.#loaded = await commitAccount(store, this.#loaded, after, facts);
    } catch (error) {
      if (error instanceof LedgerBreach) {
        services.log.error('A change would break the ledger', error, { memberId: after.member.id });
        services.log.count('LedgerBreaches');
      }
      throw error;
    }
  }

  async #reload(): Promise<void> {
    const { store } = this.context;
    const { member, records, plans } = this.#loaded;
    // What was in play stays loaded even if a rival has just closed it, so that a decision can see what became of it.
    const ids = [...this.#included, ...records.map(({ id }) => id)];
    const fresh =
      member.version > 0 ? await loadAccount(store, member.id, ids) : { member, records, ...aloneIn([member]) };
    this.#loaded = await loadMore(store, fresh, [], [...plans.keys()]);
    for (const [id, { include }] of this.#kin) await this.includeKin(id, include);
    // A plan that nobody held can be deleted while it is being bought.
    for (const id of plans.keys()) found(this.#loaded.plans.get(id), 'plan');
  }
}

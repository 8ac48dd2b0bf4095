import { apply, planOf } from '../../model/account.ts';
import { schemesOf } from '../../model/debit.ts';
import { type AccountEvent, event } from '../../model/event.ts';
import type { Action, Import, NewMember } from '../../model/import.ts';
import { newMember } from '../../model/member.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { later } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { type FieldError, invalidField, invalidFields, missing, Refusal } from '../../platform/refusal.ts';
import { locate } from '../../platform/table/collection.ts';
import { beginUnder } from '../../rules/families/payer.ts';
import { carryOver } from '../../rules/subscriptions/carry-over.ts';
import { members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { customerLinks, externalLinks } from '../../store/member-links.ts';
import { namesakes, personKey } from '../../store/namesakes.ts';
import { signIns } from '../../store/people-items.ts';
import { plans } from '../../store/plan-items.ts';
import { Store } from '../../store/store.ts';
import { readCustomer } from '../../stripe/customers.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { customerTaken, isAmong, payerMissing } from './recognise.ts';
import { linkStripeBilling } from './stripe-subscription.ts';

/**
 * The commit writes each of these items at the version that is read ahead, so of two imports that race over one person,
 * only one makes the member.
 */
function claimsOf(id: Id<'mem'>, { profile, stripeCustomerId }: NewMember) {
  const { externalId, email } = profile;
  return {
    own: locate(members, { id }),
    alike: locate(namesakes, { person: personKey(profile) }),
    link: externalId ? locate(externalLinks, { externalId }) : null,
    customer: stripeCustomerId ? locate(customerLinks, { customerId: stripeCustomerId }) : null,
    signIn: email ? locate(signIns, { email }) : null,
  };
}

/** The row's claims must have just been read ahead. */
async function standing(store: Store, id: Id<'mem'>, row: NewMember): Promise<'NEW' | 'MADE' | 'KNOWN'> {
  const person = { person: personKey(row.profile) };
  const { own, link, customer } = claimsOf(id, row);
  if (store.wasFound(own)) return 'MADE';
  const alike = store.wasFound(locate(namesakes, person)) ? await store.get(namesakes, person) : null;
  const known = (link && store.wasFound(link)) || isAmong(alike, row);
  const taken = customer && store.wasFound(customer);
  if (!known && !taken) return 'NEW';
  // A batch is not read at one instant, so what it found may be another delivery's commit of this very row.
  if (await store.getEach(members, [{ id }]).then(([member]) => member)) return 'MADE';
  if (known) return 'KNOWN';
  throw invalidFields([customerTaken]);
}

function created({ stripeSubscriptionId }: NewMember, warning: string | undefined): Outcome {
  const field = stripeSubscriptionId ? 'stripeSubscriptionId' : 'stripeCustomerId';
  return { action: 'create', errors: warning ? [{ field, message: warning }] : [] };
}

/** A warning is committed with its member, so that a repeated delivery still reports it. */
async function earlierWarning(store: Store, id: Id<'mem'>, row: NewMember): Promise<string | undefined> {
  if (!row.stripeCustomerId && !row.stripeSubscriptionId && !row.payerId) return undefined;
  const items = await store.all<AccountEvent>({ partitions: [['MEMBER', id]] });
  return items.find((item) => item.type === 'MEMBER_CREATED')?.data.warning;
}

async function makeMember(shared: Context, job: Import, id: Id<'mem'>, row: NewMember): Promise<Outcome> {
  // Rows run side by side, and each needs its own reading ahead.
  const context = { ...shared, store: new Store(shared.services.table, shared.tenant.id) };
  const { membership, stripeCustomerId, payerId } = row;
  const member = newMember(id, { ...row.profile, ...row.details }, later(job.createdAt, row.relatives));
  const open = OpenAccount.forNewMember(context, payerId ? { ...member, payerId } : member);
  if (payerId) await open.includeKin(payerId);
  const named = membership && job.plans[membership.plan];
  // One batch has all that a plain row reads, its commit included.
  const claims = Object.values(claimsOf(id, row)).filter((one) => one !== null);
  await context.store.readAhead([...claims, ...(named?.id ? [locate(plans, { id: named.id })] : [])]);
  if (named?.id) await open.includePlan(named.id);

  let outcome: Outcome = { action: 'create', errors: [] };
  let tries = 0;
  await open.change(async (blank, facts) => {
    if (tries++ > 0) await context.store.readAhead(claims);
    const found = await standing(context.store, id, row);
    if (found === 'KNOWN') outcome = { action: 'skip', errors: [] };
    if (found === 'MADE') outcome = created(row, await earlierWarning(context.store, id, row));
    if (found !== 'NEW') return blank;
    // The tie is no news to the family, so its event, which is mailed, is left out.
    let account = payerId ? { ...beginUnder(blank, open.kinAccount(payerId), facts), events: [] } : blank;
    if (stripeCustomerId) {
      const stripeCustomer = await readCustomer(
        context.services,
        stripeAccountOf(context.tenant),
        stripeCustomerId,
        schemesOf(context.tenant),
      );
      account = apply(
        account,
        { ...account.member, stripeCustomer },
        event('STRIPE_CUSTOMER_LINKED', { stripeCustomerId }),
      );
    }
    const billing = await linkStripeBilling(open, account, row, named?.id ?? undefined, facts);
    const warning = billing?.warning;
    outcome = created(row, warning);
    account = billing?.linked ?? account;
    const first = event('MEMBER_CREATED', { source: 'IMPORT', ...(warning && { warning }) });
    account = { ...account, events: [first, ...account.events] };
    if (billing?.linked || !membership || !named?.id) return account;
    const plan = planOf(facts, named.id);
    if (plan.currency !== named.currency || plan.type !== named.type)
      throw invalidField('planName', 'The plan changed during the import. Import the file again.');
    // Dues must never charge for a membership that Stripe may be billing too.
    return carryOver(account, billing ? { ...membership, autoRenew: false } : membership, plan, facts);
  });
  return outcome;
}

export interface Outcome {
  action: Action;
  errors: FieldError[];
}

/** Harmless when repeated. A refusal is the row's own problem; any other failure fails the message, which comes again. */
export async function importMember(context: Context, job: Import, id: Id<'mem'>, row: NewMember): Promise<Outcome> {
  try {
    return await makeMember(context, job, id, row);
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === 'unavailable') throw error;
    if (row.payerId && error.code === missing('member').code) return { action: 'error', errors: [payerMissing] };
    return { action: 'error', errors: error.details.errors ?? [{ field: 'row', message: error.message }] };
  }
}

import { SYSTEM } from '../../model/actor.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { locate } from '../../platform/table/collection.ts';
import { choreDue } from '../../rules/accounts/agenda.ts';
import { members } from '../../store/account-items.ts';
import { openTenant } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { learnExpiry } from '../payments/learn-expiry.ts';
import { asPayer } from '../payments/open-payer.ts';
import { pursueAll } from '../payments/pursue.ts';
import { continueErasure } from '../privacy/erase-member.ts';
import { type DueMessage, dueQueue } from './due-queue.ts';
import { upgradeAccounts } from './upgrade-accounts.ts';
import { wakeFamily, wakeMembers } from './wake-members.ts';

/** Keeps one message within the worker's time when a long outage has left many periods to bill. */
const CHORES_PER_MESSAGE = 12;

/** This writes only if a change of settings has left the member filed under the wrong time. */
const refile = (open: OpenAccount) => open.change((account) => account);

/** Does what is due for one member, oldest first. The message is only a hint: the account says what there is to do. */
export async function doDueWork(services: Services, message: DueMessage): Promise<void> {
  if ('upgrade' in message) return upgradeAccounts(services, message);
  if ('payerId' in message) return wakeFamily(services, message);
  if ('planId' in message) return wakeMembers(services, message);
  // The member stays in the due index, so the first sweep after the release does the work.
  if (services.chargingHeld() && !message.woken) return;
  const member = locate(members, { id: message.memberId });
  const context = await openTenant(services, message.tenantId, SYSTEM, [member]);
  if (!context.store.wasFound(member)) return;
  try {
    await workThrough(await OpenAccount.of(context, message.memberId), message);
  } catch (error) {
    // Undoing an import can remove the member meanwhile.
    if (!(error instanceof Refusal) || (await context.store.get(members, { id: message.memberId }))) throw error;
  }
}

async function workThrough(open: OpenAccount, message: DueMessage): Promise<void> {
  const { services } = open.context;
  if (services.chargingHeld()) return refile(open);
  const pursuit = { pursued: new Set<string>(), paced: true };

  // A payment that an earlier run left unresolved holds up every chore.
  await pursueAll(open, pursuit);
  if (choreDue(open.account, open.facts, 'NOTICE')) await asPayer(open, learnExpiry);
  for (let chores = 0; choreDue(open.account, open.facts); chores++) {
    if (chores === CHORES_PER_MESSAGE) return services.enqueue(dueQueue, [message]);
    await open.change((account, facts) => choreDue(account, facts)?.run(account) ?? account);
    await pursueAll(open, pursuit);
  }
  if (open.account.member.erasure?.finished === false) await continueErasure(open);
  await refile(open);
}

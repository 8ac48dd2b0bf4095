import type { Attempt } from '../../model/attempt.ts';
import type { AccountEvent, Event } from '../../model/event.ts';
import type { Id } from '../../platform/ids.ts';
import { onlyThePayer } from '../../rules/families/refusals.ts';
import { members } from '../../store/account-items.ts';
import type { PermittedContext } from './permit.ts';

/** Whether a dependant who signs in may make a call that changes something. Left out, they may not. */
export type ForDependants = true | ((body: Record<string, unknown>) => boolean);

export async function checkDependantLimits(
  { store, caller, asStaff }: PermittedContext,
  allowed: ForDependants | undefined,
  body: unknown,
): Promise<void> {
  if (asStaff || !caller.memberId || allowed === true || allowed?.(Object(body))) return;
  if ((await store.get(members, { id: caller.memberId }))?.payerId) throw onlyThePayer();
}

/** A card is seen by its owner and by staff. `payerId` is who was paying when the record was made. */
export const maySeeCard = (
  { caller, asStaff }: PermittedContext,
  memberId: Id<'mem'>,
  { payerId = memberId }: Pick<AccountEvent | Attempt, 'payerId'>,
): boolean => asStaff || caller.memberId === payerId;

const OF_A_CARD = ['last4', 'brand', 'stripeId', 'stripeCustomerId'];

const withoutCard = <Data>(data: Data): Data =>
  JSON.parse(JSON.stringify(data, (name, value) => (OF_A_CARD.includes(name) ? null : value)));

export const eventFor = <Read extends Event>(context: PermittedContext, event: Read): Read =>
  !event.memberId || maySeeCard(context, event.memberId, event) ? event : { ...event, data: withoutCard(event.data) };

/** An attempt without the request and the page, which name the card and its customer. */
export const attemptFor = (context: PermittedContext, memberId: Id<'mem'>, attempt: Attempt) =>
  maySeeCard(context, memberId, attempt)
    ? attempt
    : { ...attempt, request: null, debit: undefined, state: { status: attempt.state.status } };

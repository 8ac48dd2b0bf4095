import { apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { newMember, type Profile } from '../../model/member.ts';
import { conflict, forbidden } from '../../platform/refusal.ts';
import { locate } from '../../platform/table/collection.ts';
import { newId } from '../../store/context.ts';
import { signIns } from '../../store/people-items.ts';
import type { CallerContext } from '../access/caller.ts';
import { OpenAccount } from '../accounts/open-account.ts';

export async function signUp(
  context: CallerContext,
  name: Pick<Profile, 'firstName' | 'lastName'> & Partial<Pick<Profile, 'phone'>>,
) {
  const { email } = context.caller;
  if (!email || !context.tenant.selfSignup) throw forbidden('This club enrols its members itself. Ask its staff.');

  const id = newId(context, 'mem');
  const actor = { type: 'MEMBER', id, email } as const;
  const open = OpenAccount.forNewMember(
    { ...context, actor },
    newMember(id, { ...name, email }, context.services.now()),
  );
  await open.change(async (account) => {
    // The commit writes the address's record at the version checked here, so two sign-ups at once make one member.
    await context.store.readAhead([locate(signIns, { email })]);
    if (context.store.wasFound(locate(signIns, { email }))) {
      throw conflict('ALREADY_A_MEMBER', 'You are already a member of this club. Read your details with GET /me.');
    }
    return apply(account, event('MEMBER_CREATED', { source: 'SIGN_UP' }));
  });
  return open;
}

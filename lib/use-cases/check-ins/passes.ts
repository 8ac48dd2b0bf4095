import { apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { requireNotErased } from '../../model/member.ts';
import { newPassCode } from '../../model/pass.ts';
import type { Id } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';

/** The member's pass, made if there is none. With `replace` the old one stops working. */
export async function passOf(
  context: Context,
  memberId: Id<'mem'>,
  { replace }: { replace: boolean },
): Promise<string> {
  const { services, tenant } = context;
  const open = await OpenAccount.of(context, memberId);
  await open.change((account) => {
    requireNotErased(account.member);
    const replaced = account.member.passCode !== undefined;
    if (replaced && !replace) return account;
    const passCode = newPassCode(tenant.id, services.randomToken() + services.randomToken());
    return apply(account, { ...account.member, passCode }, event('PASS_ISSUED', { replaced }));
  });
  const { passCode } = open.account.member;
  invariant(passCode, 'a pass was made');
  return passCode;
}

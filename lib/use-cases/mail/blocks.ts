import type { Member } from '../../model/member.ts';
import { remove, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { blockRefOf, type MailBlock, mailBlocks } from '../../store/mail-block-items.ts';

/** By address, for those of these members whose mail is blocked. */
export async function mailBlocksOf(
  { store }: Context,
  members: Pick<Member, 'email'>[],
): Promise<Map<string | null, MailBlock | null>> {
  const addresses = [...new Set(members.flatMap(({ email }) => email ?? []))];
  const blocks = await store.getEach(mailBlocks, addresses.map(blockRefOf));
  return new Map(addresses.map((address, n) => [address, blocks[n] ?? null]));
}

export const liftMailBlock = (context: Context, { id, email }: Pick<Member, 'id' | 'email'>): Promise<void> =>
  retryOnConflict(async () => {
    const block = email && (await context.store.get(mailBlocks, blockRefOf(email)));
    if (!block) return;
    const lifted = tenantEvent(context, 'MAIL_BLOCK_LIFTED', { memberId: id, reason: block.reason });
    await context.store.commit([remove(mailBlocks, block), lifted]);
  });

import { later, MINUTE } from '../../platform/calendar.ts';
import { type Id, sha256 } from '../../platform/ids.ts';
import { BrokenMailSetup } from '../../platform/mail-errors.ts';
import type { Mail } from '../../platform/mailer.ts';
import { asStored, put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { blockRefOf, mailBlocks } from '../../store/mail-block-items.ts';
import type { Delivery } from '../../store/mail-items.ts';
import { deliveries } from '../../store/mail-items.ts';
import { noteMailHeld, noteMailSent } from './held-mail.ts';

/** An admin can be a member too, and then gets both letters. */
export type Audience = 'MEMBER' | 'STAFF';

/** Longer than the mail worker can run. */
const CLAIM_LASTS = 2 * MINUTE;

/**
 * SES has no idempotency key, so a claim keeps a repeated message from sending twice. A crash between sending and
 * recording sends the mail again, which is better than losing it.
 */
export async function sendOnce(context: Context, eventId: Id<'evt'>, audience: Audience, mail: Mail): Promise<void> {
  const { services, store, tenant } = context;
  const address = blockRefOf(mail.to);
  if (await store.get(mailBlocks, address)) return;
  const ref = { eventId, recipient: sha256(`${audience} ${mail.to}`) };
  const claim = await retryOnConflict(async () => {
    const earlier = await store.get(deliveries, ref);
    if (earlier && earlier.status !== 'SENDING') return null;
    if (earlier && later(earlier.at, CLAIM_LASTS) > services.now())
      throw new Error('Another worker is sending this mail');
    const delivery: Delivery = {
      kind: 'delivery',
      version: earlier?.version ?? 0,
      ...ref,
      status: 'SENDING',
      at: services.now(),
    };
    await store.commit([put(deliveries, delivery)]);
    return asStored(delivery);
  });
  if (!claim) return;

  const name = `${eventId} ${ref.recipient}`;
  const tags = { tenantId: tenant.id, ...address };
  const status = await services.sendMail({ ...mail, tags }).catch(async (error: unknown) => {
    if (error instanceof BrokenMailSetup) services.log.count('MailsHeld');
    await store.commit([remove(deliveries, claim)]);
    if (error instanceof BrokenMailSetup) await noteMailHeld(context, name);
    throw error;
  });
  if (status === 'REJECTED') services.log.count('MailsRejected');
  await store.commit([put(deliveries, { ...claim, status })]);
  await noteMailSent(context, name);
}

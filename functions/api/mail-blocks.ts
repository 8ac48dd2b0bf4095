import * as z from 'zod';
import { id, timestamp } from '../../lib/platform/http/fields.ts';
import { MAIL_BLOCK_REASONS, type MailBlock } from '../../lib/store/mail-block-items.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { liftMailBlock } from '../../lib/use-cases/mail/blocks.ts';
import { route } from '../wiring/route.ts';

export const mailBlockField = () =>
  z
    .object({ reason: z.enum(MAIL_BLOCK_REASONS), at: timestamp() })
    .nullable()
    .describe("Set when mail to the member's address bounced or was marked as spam. The address then gets no more.");

export const mailBlockView = (block?: MailBlock | null) => (block ? { reason: block.reason, at: block.at } : null);

export const liftMailBlockRoute = route({
  name: 'liftMailBlock',
  method: 'DELETE',
  path: '/members/{id}/mail-block',
  summary: "Send mail again to a member's address that bounced or complained",
  roles: ADMINS,
  params: z.object({ id: id('mem') }),
  status: 204,
  async handle(context, { params }) {
    await liftMailBlock(context, (await OpenAccount.of(context, params.id)).account.member);
  },
});

import type { Instant } from '../platform/calendar.ts';
import { sha256 } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';

export const MAIL_BLOCK_REASONS = ['BOUNCED', 'COMPLAINED'] as const;

/** An address that gets no more of this tenant's mail, whoever it belongs to. */
export interface MailBlock {
  kind: 'mailBlock';
  version: number;
  addressHash: string;
  reason: (typeof MAIL_BLOCK_REASONS)[number];
  at: Instant;
}

export const mailBlocks: Collection<MailBlock, Pick<MailBlock, 'addressHash'>> = {
  key: ({ addressHash }) => ({ partition: ['MAIL_BLOCK', addressHash], sort: ['BLOCK'] }),
};

export const blockRefOf = (address: string) => ({ addressHash: sha256(address.toLowerCase()) });

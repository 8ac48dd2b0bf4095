import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';

export const API_KEY_ROLES = ['ADMIN', 'DESK', 'COACH'] as const;

export interface ApiKey {
  kind: 'apiKey';
  version: number;
  id: Id<'key'>;
  name: string;
  role: (typeof API_KEY_ROLES)[number];
  /** The key holds 256 random bits, so a fast hash is enough. */
  hash: string;
  last4: string;
  createdAt: Instant;
}

export const apiKeys: Collection<ApiKey, { hash: string }> = {
  key: ({ hash }) => ({ partition: ['API_KEYS'], sort: [hash] }),
};

import type { Link } from '../model/link.ts';
import type { Collection } from '../platform/table/collection.ts';

export const links: Collection<Link, { hash: string }> = {
  key: ({ hash }) => ({ partition: ['LINK', hash], sort: ['LINK'] }),
  expiresAt: ({ expiresAt }) => expiresAt,
};

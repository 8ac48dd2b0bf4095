import type { Image } from '../platform/images.ts';
import type { Collection } from '../platform/table/collection.ts';

export interface Logo {
  kind: 'logo';
  version: number;
  type: Image['type'];
  base64: string;
  hash: string;
}

/** Apart from the tenant, which every request reads. */
export const logos: Collection<Logo, object> = { key: () => ({ partition: ['LOGO'], sort: ['LOGO'] }) };

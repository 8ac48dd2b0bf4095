import { readableOn } from '../platform/colour.ts';
import type { Tenant } from './tenant.ts';

/** The darkest background of the app, its mail and its PDFs. What reads on it reads on the others, and under white text. */
const DARKEST_PAPER = '#ece6d8';

/** The club's colour for text and buttons. Null leaves Dues's own. */
export const inkOf = ({ brandColor }: Pick<Tenant, 'brandColor'>): string | null =>
  brandColor ? readableOn(DARKEST_PAPER, brandColor) : null;

/** The address changes with the picture, so that it can be cached for long. */
export const logoUrlOf = (
  { id, logoHash }: Pick<Tenant, 'id' | 'logoHash'>,
  services: { apiOrigin(): string },
): string | null => (logoHash ? `${services.apiOrigin()}/api/v1/public/${id}/logo?v=${logoHash}` : null);

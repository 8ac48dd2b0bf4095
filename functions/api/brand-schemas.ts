import * as z from 'zod';
import { inkOf, logoUrlOf } from '../../lib/model/brand.ts';
import type { Tenant } from '../../lib/model/tenant.ts';
import type { Services } from '../../lib/platform/services.ts';

export const colour = () =>
  z
    .string()
    .trim()
    .regex(/^#[\da-fA-F]{6}$/, 'must be a colour such as #1f6f5c')
    .meta({ examples: ['#1f6f5c'] });

/** How a club looks, for any answer that shows it. */
export const brandFields = () => ({
  brandColor: colour().nullable(),
  brandInkColor: colour()
    .nullable()
    .describe('`brandColor`, darkened if need be so that text in it, and white text on it, can be read.'),
  logoUrl: z.string().nullable().describe('Needs no token.'),
});

export const brandView = (tenant: Tenant, services: Services) => ({
  brandColor: tenant.brandColor,
  brandInkColor: inkOf(tenant),
  logoUrl: logoUrlOf(tenant, services),
});

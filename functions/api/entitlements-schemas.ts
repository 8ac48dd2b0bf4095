import * as z from 'zod';
import { answerSchema, date, id } from '../../lib/platform/http/fields.ts';
import { ACCESS_LEVELS } from '../../lib/rules/subscriptions/access.ts';
import { planSchema } from './plan-schemas.ts';

export const entitlementsSchema = answerSchema('Entitlements', () => ({
  access: z.enum(ACCESS_LEVELS),
  validUntil: date().nullable(),
  graceEndsOn: date().nullable(),
  remainingCredits: z
    .number()
    .nullable()
    .describe('All that the member can book with, packs included. Null when unlimited.'),
  packs: z.array(
    z.object({
      subscriptionId: id('sub'),
      planName: z.string(),
      remainingCredits: z.number().nullable(),
      validUntil: date().nullable(),
    }),
  ),
  courses: z.array(z.string()).describe('The programId of each course that the member has access to.'),
  plan: planSchema.nullable(),
}));

/** The door check's part of the OpenAPI document. The manifest adds it to the route. */
export const entitlementsSchemas = { params: z.object({ id: id('mem') }), response: entitlementsSchema };

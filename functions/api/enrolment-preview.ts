import * as z from 'zod';
import { withStatus } from '../../lib/platform/http/answers.ts';
import { answerSchema, id } from '../../lib/platform/http/fields.ts';
import { LIKENESSES } from '../../lib/rules/members/search.ts';
import type { previewMember } from '../../lib/use-cases/members/create-member.ts';
import { quoteSchema, quoteView } from './invoice-schemas.ts';

export const enrolmentPreviewSchema = answerSchema('EnrolmentPreview', () => ({
  quote: quoteSchema.nullable().describe('Null without a plan.'),
  duplicates: z.array(
    z.object({
      id: id('mem'),
      firstName: z.string(),
      lastName: z.string(),
      email: z.string().nullable(),
      matches: z.array(z.enum(LIKENESSES)).describe('What this member shares with the new one.'),
    }),
  ),
}));

export const enrolmentPreview = ({ quote, duplicates }: Awaited<ReturnType<typeof previewMember>>) =>
  withStatus(200, {
    quote: quote && quoteView(quote),
    duplicates: duplicates.map(({ member: { id, firstName, lastName, email }, likenesses }) => ({
      id,
      firstName,
      lastName,
      email,
      matches: likenesses,
    })),
  } satisfies z.output<typeof enrolmentPreviewSchema>);

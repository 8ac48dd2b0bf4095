import * as z from 'zod';
import { ACTIONS, IMPORT_STATUSES } from '../../lib/model/import.ts';
import { SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { answerSchema, currency, date, id, queryFlag, text, timestamp } from '../../lib/platform/http/fields.ts';
import { DECIMAL_MARKS } from '../../lib/use-cases/imports/amounts.ts';
import { DATE_ORDERS } from '../../lib/use-cases/imports/dates.ts';
import { FIELDS } from '../../lib/use-cases/imports/fields.ts';
import { shownProfileFields } from './profile-fields.ts';

const choices = z.record(z.string(), z.string().nullable());

const columns = text(1, 8000).transform((json, { issues }) => {
  try {
    return choices.parse(JSON.parse(json));
  } catch {
    issues.push({ code: 'custom', input: json, message: 'must be a JSON object, such as {"Tariff":"planName"}' });
    return z.NEVER;
  }
});

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

export const importQuery = z.strictObject({
  dryRun: queryFlag().optional(),
  columns: columns
    .optional()
    .describe('A JSON object of header to field, or field to header. Null leaves a header out.'),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  encoding: text(1, 40)
    .refine(isEncoding, 'must name an encoding, such as utf-8, windows-1252 or windows-1254')
    .optional(),
  sheet: text(1, 100).optional().describe('The name of a sheet in a workbook.'),
  fileName: text(1, 255).optional().describe('Only for telling imports apart.'),
});

const summary = z.object({ create: z.number(), skip: z.number(), error: z.number() });
const line = z.number().describe('As an editor numbers it. In JSON, the position of the record, from 1.');
const errors = z.array(z.object({ field: z.string(), message: z.string() }));
const errorsShortened = z.boolean().describe('There were so many errors that each row has only its first, cut short.');

const previewMember = () =>
  z.object({
    ...shownProfileFields(),
    planName: z.string().nullable(),
    membershipStartDate: date().nullable(),
    membershipEndDate: date().nullable(),
    membershipPriceAtPurchase: z.number().nullable(),
    currency: currency().nullable(),
    memberSince: date().nullable(),
    subscriptionStatus: z.enum(SUBSCRIPTION_STATUSES).nullable(),
    commitmentEnd: date().nullable(),
    lastDay: date().nullable(),
    payerId: z.string().nullable().describe('As the file names the payer.'),
    stripeCustomerId: z.string().nullable(),
    stripeSubscriptionId: z.string().nullable(),
  });

export const previewSchema = answerSchema('ImportPreview', () => ({
  summary,
  plansToCreate: z.array(
    z.object({
      name: z.string(),
      durationType: z.enum(['DAYS', 'MONTHS']).nullable(),
      durationValue: z.number().nullable(),
      lifetime: z.boolean(),
      price: z.number(),
      currency: currency(),
    }),
  ),
  rows: z
    .array(z.object({ line, action: z.enum(ACTIONS), member: previewMember().nullable(), errors }))
    .describe('The first 200 rows, then every other row that has an error, without its member.'),
  errorsShortened,
  columns: z.array(z.object({ header: z.string(), field: z.enum(FIELDS).nullable() })),
  unusedColumns: z.array(z.string()),
  encoding: z.string().nullable(),
  dateOrder: z.enum(DATE_ORDERS).nullable(),
  decimalMark: z.enum(DECIMAL_MARKS).nullable(),
}));

const outlineFields = () => ({
  id: id('imp'),
  status: z.enum(IMPORT_STATUSES),
  fileName: z.string().nullable(),
  summary: summary.describe('What is expected, until the import is DONE.'),
  progress: z.object({ done: z.number(), total: z.number() }).describe('In rows, of the import or else of its undo.'),
  unusedColumns: z.array(z.string()),
  createdAt: timestamp(),
});

export const importOutline = z.lazy(() => z.object(outlineFields()));

export const importSchema = answerSchema('Import', () => ({
  ...outlineFields(),
  rows: z.array(z.object({ line, action: z.enum(ACTIONS), errors })).describe('Those with errors, when DONE.'),
  errorsShortened,
  removed: z.number().nullable().describe('How many members the undo removed, when UNDONE.'),
  kept: z
    .array(z.object({ id: id('mem'), firstName: z.string(), lastName: z.string() }))
    .describe('The members whom the undo left because they had changed, when UNDONE.'),
  keptPlans: z.array(z.object({ id: id('plan'), name: z.string() })),
}));

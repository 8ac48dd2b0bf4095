import * as z from 'zod';
import { ACTIONS, IMPORT_STATUSES, WARNING_CAUSES } from '../../lib/model/import.ts';
import { SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { answerSchema, currency, date, id, queryFlag, text, timestamp } from '../../lib/platform/http/fields.ts';
import { DECIMAL_MARKS } from '../../lib/use-cases/imports/amounts.ts';
import { DATE_ORDERS } from '../../lib/use-cases/imports/dates.ts';
import { FIELDS } from '../../lib/use-cases/imports/fields.ts';
import { STATUS_MEANINGS } from '../../lib/use-cases/imports/statuses.ts';
import { shownProfileFields } from './profile-fields.ts';

const jsonOf = <T>(schema: z.ZodType<T>, message: string) =>
  text(1, 8000).transform((json, { issues }) => {
    try {
      return schema.parse(JSON.parse(json));
    } catch {
      issues.push({ code: 'custom', input: json, message });
      return z.NEVER;
    }
  });

const columns = jsonOf(
  z.record(z.string(), z.string().nullable()),
  'must be a JSON object, such as {"Tariff":"planName"}',
);

const statusWords = z.record(z.string(), z.enum(STATUS_MEANINGS)).optional();
const values = jsonOf(
  z.strictObject({ subscriptionStatus: statusWords, status: statusWords }),
  `must be a JSON object, such as {"subscriptionStatus":{"gone":"CANCELLED"}}, that gives each word one of ${STATUS_MEANINGS.join(', ')}`,
);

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
  values: values
    .optional()
    .describe('A JSON object that says what status words mean, such as {"subscriptionStatus":{"gone":"CANCELLED"}}.'),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  encoding: text(1, 40)
    .refine(isEncoding, 'must name an encoding, such as utf-8, windows-1252 or windows-1254')
    .optional(),
  sheet: text(1, 100).optional().describe('The name of a sheet in a workbook.'),
  fileName: text(1, 255).optional().describe('Only for telling imports apart.'),
});

const summary = z.object({
  create: z.number(),
  skip: z.number(),
  error: z.number(),
  warning: z.number().describe('Rows with a warning, whatever their action.'),
});
const line = z.number().describe('As an editor numbers it. In JSON, the position of the record, from 1.');
const errors = z.array(z.object({ field: z.string(), message: z.string() }));
const errorsShortened = z.boolean().describe('There were so many errors that each row has only its first, cut short.');

const warnings = z.array(
  z.object({
    field: z.string().describe("The one of the row's member that may be wrong."),
    message: z.string(),
    cause: z.enum(WARNING_CAUSES),
    column: z.string().optional(),
  }),
);
const warningGroups = z
  .array(
    z.object({
      cause: z.enum(WARNING_CAUSES),
      column: z.string().nullable().describe('The header of a column that was not read.'),
      count: z.number().describe('Of rows.'),
      lines: z.array(z.number()).describe('The first few.'),
      example: z.string(),
      remedy: z.string(),
    }),
  )
  .describe('Everything that was assumed, by cause.');

const outlook = () =>
  z
    .object({
      withAccess: z.number(),
      withoutAccess: z.number(),
      monthlyRevenue: z.array(z.object({ currency: currency(), amount: z.number() })),
    })
    .describe("Of the members to create, today. It is for checking against the club's old system.");

const previewMember = () =>
  z.object({
    ...shownProfileFields(),
    address: z.string().nullable(),
    dateOfBirth: date().nullable(),
    emergencyContact: z.string().nullable(),
    notes: z.string().nullable(),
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
  warnings: warningGroups,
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
    .array(z.object({ line, action: z.enum(ACTIONS), member: previewMember().nullable(), errors, warnings }))
    .describe(
      'The first 200 rows, then without their members every row that has an error, and up to 2,000 with warnings.',
    ),
  errorsShortened,
  columns: z.array(z.object({ header: z.string(), field: z.enum(FIELDS).nullable(), samples: z.array(z.string()) })),
  statusWords: z.array(z.object({ word: z.string(), count: z.number(), meaning: z.enum(STATUS_MEANINGS).nullable() })),
  unusedColumns: z.array(z.string()),
  encoding: z.string().nullable(),
  dateOrder: z.enum(DATE_ORDERS).nullable(),
  decimalMark: z.enum(DECIMAL_MARKS).nullable(),
  outlook: outlook(),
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
  warnings: warningGroups,
  ...outlineFields(),
  outlook: outlook().nullable(),
  rows: z
    .array(z.object({ line, action: z.enum(ACTIONS), errors, warnings }))
    .describe('When DONE, those with errors, and up to 2,000 with warnings.'),
  errorsShortened,
  removed: z.number().nullable().describe('How many members the undo removed, when UNDONE.'),
  kept: z
    .array(z.object({ id: id('mem'), firstName: z.string(), lastName: z.string() }))
    .describe('The members whom the undo left because they had changed, when UNDONE.'),
  keptPlans: z.array(z.object({ id: id('plan'), name: z.string() })),
}));

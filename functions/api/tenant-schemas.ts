import * as z from 'zod';
import { STRIPE_METHODS } from '../../lib/model/debit.ts';
import { couldRepeatNumbers } from '../../lib/model/series.ts';
import { FEATURES, LOCALES, type Tenant, TIMINGS, takesCards } from '../../lib/model/tenant.ts';
import { isTimeZone } from '../../lib/platform/calendar.ts';
import {
  answerSchema,
  currency,
  email,
  percent,
  text,
  timestamp,
  webUrl,
  wholeNumber,
} from '../../lib/platform/http/fields.ts';
import type { TenantId } from '../../lib/platform/ids.ts';
import type { Services } from '../../lib/platform/services.ts';
import { TENANT_ID } from '../../lib/use-cases/access/caller.ts';
import { brandFields, brandView, colour } from './brand-schemas.ts';

const origin = text(1, 300)
  .overwrite((value) => value.toLowerCase().replace(/\/$/, ''))
  .refine(
    (value) => /^https?:/.test(value) && URL.parse(value)?.origin === value,
    'must be an origin with no path, such as https://example.com',
  )
  .meta({ examples: ['https://example.com'] });

const ascending = (days: number[]) => days.every((day, n) => n === 0 || day > (days[n - 1] ?? 0));

const settingsFields = () => ({
  name: text(1, 100),
  timeZone: text(1, 60)
    .refine(isTimeZone, 'must be an IANA time zone, such as Europe/Istanbul')
    .meta({ examples: ['Europe/Istanbul'] }),
  defaultCurrency: currency().nullable(),
  locale: z.enum(LOCALES),
  address: text(1, 500, { multiline: true }).nullable(),
  taxId: text(1, 60).nullable(),
  replyToEmail: email().nullable(),
  termsUrl: webUrl().nullable(),
  brandColor: colour().nullable(),
  selfSignup: z.boolean(),
  allowedOrigins: z.array(origin).max(20, 'must hold at most 20 origins'),
  taxRatePercent: percent(),
  invoicePrefix: text(0, 20)
    .regex(
      /^([A-Za-z0-9][\w./-]*)?$/,
      'must start with a letter from A to Z or a digit, and have only those and - / . _',
    )
    .refine(
      (prefix) => !couldRepeatNumbers(prefix),
      'must not be CN- or RV-, which would repeat the numbers of credit notes',
    )
    .meta({ examples: ['GYM-'] }),
  gracePeriodDays: wholeNumber(0, 30),
  renewalWindowDays: wholeNumber(0, 365),
  allowEarlyRenewal: z.boolean(),
  retryDays: z
    .array(wholeNumber(1, 60))
    .max(8, 'must hold at most 8 days')
    .refine(ascending, 'must be in rising order, with no day twice'),
  afterFinalFailure: z.enum(['DEBT', 'CANCEL']),
  loyaltyTiers: z
    .array(z.strictObject({ years: wholeNumber(1, 100), percent: percent() }))
    .max(20, 'must hold at most 20 tiers')
    .refine(
      (tiers) => new Set(tiers.map(({ years }) => years)).size === tiers.length,
      'must not name the same years twice',
    ),
  familyDiscounts: z
    .array(percent())
    .max(10, 'must hold at most 10 ranks')
    .describe('The percent off for each membership in a family, dearest first. The last is for all the rest.'),
  paymentMethods: z
    .array(z.enum(STRIPE_METHODS))
    .refine((names) => names.includes('card'), 'must include card')
    .refine((names) => new Set(names).size === names.length, 'must name each way to pay at most once')
    .describe('Cards, and any schemes of direct debit. Each scheme is offered for its own currency.'),
  downgradeTiming: z.enum(TIMINGS),
  longerCycleTiming: z.enum(TIMINGS),
  shorterCycleTiming: z.enum(TIMINGS),
});

const operatorFields = () => ({
  stripeAccountId: text(1, 100)
    .regex(/^(acct_[\w-]+|self)$/, "must be a Stripe account id (acct_…), or self for the deployment's own")
    .meta({ examples: ['acct_sample'] })
    .nullable(),
  features: z
    .array(z.enum(FEATURES))
    .refine((names) => new Set(names).size === names.length, 'must name each feature at most once'),
});

export const tenantId = z
  .string()
  .trim()
  .regex(
    TENANT_ID,
    'must be 1 to 63 lower-case letters, digits, hyphens or underscores, starting with a letter or digit',
  ) as unknown as z.ZodType<TenantId, string>;

const changes = () => z.strictObject({ ...settingsFields(), ...operatorFields() }).partial();

export const tenantChanges = z.lazy(changes);

export const newTenantBody = z.lazy(() =>
  changes().extend({ id: tenantId, name: settingsFields().name, ownerEmail: email() }),
);

export const tenantSchema = answerSchema('Tenant', () => ({
  id: tenantId,
  ...settingsFields(),
  ...operatorFields(),
  ...brandFields(),
  takesCards: z.boolean(),
  stripeAccountId: operatorFields().stripeAccountId.optional().describe('Shown to admins and the operator.'),
  createdAt: timestamp(),
}));

export function tenantView(tenant: Tenant, services: Services): z.output<typeof tenantSchema> {
  const {
    kind: _kind,
    predatesBooks: _books,
    version: _version,
    formerZones: _zones,
    formerTaxRates: _rates,
    renewableSince: _since,
    formerStripeAccounts: _accounts,
    stripeTrouble: _trouble,
    mailHeld: _mail,
    hasOldAccounts: _old,
    hasEndpoints: _endpoints,
    lastPlanEdit: _edit,
    logoHash: _logo,
    ...fields
  } = tenant;
  return { ...fields, ...brandView(tenant, services), takesCards: takesCards(tenant) };
}

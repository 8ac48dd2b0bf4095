import type { Tenant } from '../../api/types.ts';
import { asText, percentOf, textOrNull, wholeOf } from '../parts/typed-values.ts';

export const draftOf = (tenant: Tenant) => ({
  name: tenant.name,
  timeZone: tenant.timeZone,
  locale: tenant.locale,
  replyToEmail: asText(tenant.replyToEmail),
  termsUrl: asText(tenant.termsUrl),
  brandColor: asText(tenant.brandColor),
  selfSignup: tenant.selfSignup,
  defaultCurrency: asText(tenant.defaultCurrency),
  taxRatePercent: asText(tenant.taxRatePercent),
  taxId: asText(tenant.taxId),
  invoicePrefix: tenant.invoicePrefix,
  address: asText(tenant.address),
  gracePeriodDays: asText(tenant.gracePeriodDays),
  renewalWindowDays: asText(tenant.renewalWindowDays),
  allowEarlyRenewal: tenant.allowEarlyRenewal,
  retryDays: tenant.retryDays.join(', '),
  paymentMethods: tenant.paymentMethods,
  afterFinalFailure: tenant.afterFinalFailure,
  downgradeTiming: tenant.downgradeTiming,
  longerCycleTiming: tenant.longerCycleTiming,
  shorterCycleTiming: tenant.shorterCycleTiming,
  loyaltyTiers: tenant.loyaltyTiers.map(({ years, percent }, key) => ({
    key,
    years: asText(years),
    percent: asText(percent),
  })),
  familyDiscounts: tenant.familyDiscounts.map((percent, key) => ({ key, percent: asText(percent) })),
  allowedOrigins: tenant.allowedOrigins.join('\n'),
});

export type Draft = ReturnType<typeof draftOf>;

const itemsIn = (typed: string) => typed.split(/[\s,;]+/).filter(Boolean);

export const bodyOf = (draft: Draft) => ({
  ...draft,
  replyToEmail: textOrNull(draft.replyToEmail),
  termsUrl: textOrNull(draft.termsUrl),
  brandColor: textOrNull(draft.brandColor),
  defaultCurrency: textOrNull(draft.defaultCurrency),
  taxRatePercent: percentOf(draft.taxRatePercent, 'taxRatePercent'),
  taxId: textOrNull(draft.taxId),
  address: textOrNull(draft.address),
  gracePeriodDays: wholeOf(draft.gracePeriodDays, 'gracePeriodDays', 0, 30),
  renewalWindowDays: wholeOf(draft.renewalWindowDays, 'renewalWindowDays', 0, 365),
  retryDays: [...new Set(itemsIn(draft.retryDays).map((day) => wholeOf(day, 'retryDays', 1, 60)))].toSorted(
    (a, b) => a - b,
  ),
  loyaltyTiers: draft.loyaltyTiers.map(({ years, percent }) => ({
    years: wholeOf(years, 'loyaltyTiers', 1, 100),
    percent: percentOf(percent, 'loyaltyTiers'),
  })),
  familyDiscounts: draft.familyDiscounts.map(({ percent }) => percentOf(percent, 'familyDiscounts')),
  allowedOrigins: itemsIn(draft.allowedOrigins),
});

import * as z from 'zod';
import type { PromoCode } from '../../lib/model/promo-code.ts';
import { isCurrency } from '../../lib/platform/currencies.ts';
import {
  amount,
  answerSchema,
  currency,
  date,
  decimalsProblem,
  id,
  minorAmount,
  percent,
  text,
  timestamp,
  wholeNumber,
} from '../../lib/platform/http/fields.ts';
import { parseInput } from '../../lib/platform/http/input.ts';
import { fromMajor, toMajor } from '../../lib/platform/money.ts';
import type { PromoFields } from '../../lib/use-cases/promo-codes/manage-promo-codes.ts';

const fields = () =>
  z.strictObject({
    code: text(1, 50),
    percentOff: percent().nullable(),
    amountOff: amount().nullable(),
    currency: currency().nullable(),
    duration: z.enum(['ONCE', 'FOREVER']),
    planIds: z.array(id('plan')).max(100, 'must hold at most 100 plans').nullable(),
    expiresOn: date().nullable(),
    maxRedemptions: wholeNumber(1, 1_000_000).nullable(),
    maxPerMember: wholeNumber(1, 1000).nullable(),
    active: z.boolean(),
  });

export const newPromoCode = z.lazy(() =>
  fields()
    .partial()
    .required({ code: true })
    .superRefine(
      ({ percentOff, amountOff, currency }, context) => {
        const problem = (field: string, message: string) =>
          context.addIssue({ code: 'custom', path: [field], message });
        if (!percentOff && !amountOff) problem('percentOff', 'or amountOff must be given, above 0');
        if (percentOff && amountOff) problem('amountOff', 'cannot be given together with percentOff');
        if (amountOff && !currency) problem('currency', 'is required with amountOff');
        if (
          typeof amountOff === 'number' &&
          currency &&
          isCurrency(currency) &&
          fromMajor(amountOff, currency) === null
        )
          problem('amountOff', decimalsProblem(currency));
      },
      { when: ({ value }) => typeof value === 'object' && value !== null },
    )
    .meta({ examples: [{ code: 'WELCOME10', percentOff: 10, duration: 'ONCE' }] }),
);

export const promoCodeEdit = z.lazy(() =>
  fields()
    .partial()
    .meta({ examples: [{ active: false }] }),
);

export function promoFields({ percentOff, amountOff, currency, ...body }: z.output<typeof newPromoCode>): PromoFields {
  const { code, duration = 'ONCE', planIds, expiresOn = null, maxRedemptions = null, maxPerMember = null } = body;
  const discount =
    amountOff && currency
      ? { off: { amount: minorAmount('amountOff', amountOff, currency) }, currency }
      : { off: { percent: percentOff ?? 0 }, currency: null };
  const limits = { planIds: planIds?.length ? planIds : null, expiresOn, maxRedemptions, maxPerMember };
  return { code, ...discount, duration, ...limits, active: body.active ?? true };
}

function fieldsView(promoCode: PromoCode): z.output<ReturnType<typeof fields>> {
  const { code, off, currency, duration, planIds, expiresOn, maxRedemptions, maxPerMember, active } = promoCode;
  const percentOff = 'percent' in off ? off.percent : null;
  const amountOff = 'amount' in off && currency ? toMajor(off.amount, currency) : null;
  return { code, percentOff, amountOff, currency, duration, planIds, expiresOn, maxRedemptions, maxPerMember, active };
}

/** An edit is checked whole, laid over what is stored. */
export const editedPromoFields = (edit: z.output<typeof promoCodeEdit>, current: PromoCode): PromoFields =>
  promoFields(parseInput(newPromoCode, { ...fieldsView(current), ...edit }));

export const promoCodeSchema = answerSchema('PromoCode', () => ({
  id: id('promo'),
  ...fields().shape,
  redemptions: z.number(),
  createdAt: timestamp(),
}));

export const promoCodeView = (promoCode: PromoCode) => ({
  id: promoCode.id,
  ...fieldsView(promoCode),
  redemptions: promoCode.redemptions,
  createdAt: promoCode.createdAt,
});

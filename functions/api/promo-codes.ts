import * as z from 'zod';
import { ADMINS } from '../../lib/access/permit.ts';
import { isCurrency } from '../../lib/platform/currencies.ts';
import {
  amount,
  answerSchema,
  currency,
  date,
  decimalsProblem,
  id,
  minorAmount,
  pageOf,
  pageQuery,
  pageView,
  percent,
  text,
  timestamp,
  wholeNumber,
} from '../../lib/platform/http/fields.ts';
import { parseInput } from '../../lib/platform/http/input.ts';
import { fromMajor, toMajor } from '../../lib/platform/money.ts';
import {
  createPromoCode,
  editPromoCode,
  listPromoCodes,
  type PromoFields,
} from '../../lib/promo-codes/manage-promo-codes.ts';
import type { PromoCode } from '../../lib/promo-codes/promo-code.ts';
import { route } from '../wiring/route.ts';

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

const newPromoCode = z.lazy(() =>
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

function promoFields(body: z.output<typeof newPromoCode>): PromoFields {
  const {
    code,
    percentOff,
    amountOff,
    currency,
    duration = 'ONCE',
    planIds,
    expiresOn = null,
    maxRedemptions = null,
    maxPerMember = null,
    active = true,
  } = body;
  const discount =
    amountOff && currency
      ? { off: { amount: minorAmount('amountOff', amountOff, currency) }, currency }
      : { off: { percent: percentOff ?? 0 }, currency: null };
  return {
    code,
    ...discount,
    duration,
    planIds: planIds?.length ? planIds : null,
    expiresOn,
    maxRedemptions,
    maxPerMember,
    active,
  };
}

const fieldsView = ({
  code,
  off,
  currency,
  duration,
  planIds,
  expiresOn,
  maxRedemptions,
  maxPerMember,
  active,
}: PromoCode): z.output<ReturnType<typeof fields>> => ({
  code,
  percentOff: 'percent' in off ? off.percent : null,
  amountOff: 'amount' in off && currency ? toMajor(off.amount, currency) : null,
  currency,
  duration,
  planIds,
  expiresOn,
  maxRedemptions,
  maxPerMember,
  active,
});

const promoCodeSchema = answerSchema('PromoCode', () => ({
  id: id('promo'),
  ...fields().shape,
  redemptions: z.number(),
  createdAt: timestamp(),
}));

const promoCodeView = (promoCode: PromoCode) => ({
  id: promoCode.id,
  ...fieldsView(promoCode),
  redemptions: promoCode.redemptions,
  createdAt: promoCode.createdAt,
});

export const promoCodeRoutes = [
  route({
    name: 'listPromoCodes',
    method: 'GET',
    path: '/promo-codes',
    summary: 'List promo codes, newest first',
    roles: ADMINS,
    query: z.strictObject(pageQuery),
    response: pageOf(promoCodeSchema),
    handle: async (context, { query }) => pageView(await listPromoCodes(context, query), query, promoCodeView),
  }),
  route({
    name: 'createPromoCode',
    method: 'POST',
    path: '/promo-codes',
    summary: 'Create a promo code',
    roles: ADMINS,
    body: newPromoCode,
    response: promoCodeSchema,
    status: 201,
    handle: async (context, { body }) => promoCodeView(await createPromoCode(context, promoFields(body))),
  }),
  route({
    name: 'editPromoCode',
    method: 'PATCH',
    path: '/promo-codes/{id}',
    summary: 'Edit a promo code. Null clears a field',
    roles: ADMINS,
    params: z.object({ id: id('promo') }),
    body: z.lazy(() =>
      fields()
        .partial()
        .meta({ examples: [{ active: false }] }),
    ),
    response: promoCodeSchema,
    handle: async (context, { params, body }) =>
      promoCodeView(
        await editPromoCode(context, params.id, (current) =>
          promoFields(parseInput(newPromoCode, { ...fieldsView(current), ...body })),
        ),
      ),
  }),
];

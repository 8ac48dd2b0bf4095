import * as z from 'zod';
import { id, pageOf, pageQuery, pageView } from '../../lib/platform/http/fields.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { createPromoCode, editPromoCode, listPromoCodes } from '../../lib/use-cases/promo-codes/manage-promo-codes.ts';
import { route } from '../wiring/route.ts';
import {
  editedPromoFields,
  newPromoCode,
  promoCodeEdit,
  promoCodeSchema,
  promoCodeView,
  promoFields,
} from './promo-code-schemas.ts';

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
    body: promoCodeEdit,
    response: promoCodeSchema,
    handle: async (context, { params, body }) =>
      promoCodeView(await editPromoCode(context, params.id, (current) => editedPromoFields(body, current))),
  }),
];

import * as z from 'zod';
import { SCHEMES } from './banks.ts';
import { endpoint, listOf, listParams } from './endpoint.ts';
import type { MethodConfiguration } from './objects.ts';

const choice = z.strictObject({ display_preference: z.strictObject({ preference: z.enum(['on', 'off']) }) }).optional();
const METHODS = ['card', 'link', 'cashapp', ...SCHEMES] as const;
const choices = Object.fromEntries(METHODS.map((name) => [name, choice])) as Record<
  (typeof METHODS)[number],
  typeof choice
>;

const shown = (value: 'on' | 'off') => ({
  available: value === 'on',
  display_preference: { overridable: null, preference: value, value },
});

function chosen(before: MethodConfiguration, params: z.output<z.ZodObject<typeof choices>>): MethodConfiguration {
  const after = { ...before };
  for (const method of METHODS) {
    const preference = params[method]?.display_preference.preference;
    if (preference) after[method] = shown(preference);
  }
  return after;
}

// A method that a new configuration does not name keeps Stripe's default, which here is on for all but debits.
export const methodConfigurationEndpoints = [
  endpoint('POST /v1/payment_method_configurations', { name: z.string().max(100), ...choices }, (books, params) => {
    const defaults = { active: true, card: shown('on'), link: shown('on'), cashapp: shown('on') };
    const object = 'payment_method_configuration';
    return books.save(chosen({ ...books.stamp('pmc'), object, name: params.name, ...defaults }, params));
  }),
  endpoint('POST /v1/payment_method_configurations/:id', choices, (books, params, id) =>
    books.save(chosen(books.get('payment_method_configuration', id), params)),
  ),
  endpoint('GET /v1/payment_method_configurations', listParams, (books, params) =>
    listOf('/v1/payment_method_configurations', books.all('payment_method_configuration'), params),
  ),
];

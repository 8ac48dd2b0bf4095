import { expect, test } from 'vitest';
import { editedPlanFields, newPlanFields } from '../../../functions/api/plan-input.ts';
import { MONTHLY } from '../../support/drive.ts';

const create = (fields, defaultCurrency = null) =>
  newPlanFields({ name: 'Gold', ...MONTHLY, ...fields }, { defaultCurrency });
const NO_DURATION = { durationType: null, durationValue: null };

function errorsOf(work) {
  try {
    work();
    return [];
  } catch (error) {
    return error.details.errors;
  }
}

test.each([
  [{ price: 9.999 }, 'price must have at most 2 decimals in USD'],
  [{ price: 10.5, currency: 'JPY' }, 'price must be a whole number in JPY'],
  [{ price: -1 }, 'price must be an amount from 0 to 99999999'],
  [{ currency: 'ZZZ' }, 'currency must be an ISO 4217 currency code, such as USD, EUR or TRY'],
  [{ durationValue: 25 }, 'Duration value must be between 1 and 24 MONTHS'],
  [{ durationValue: 0 }, 'Duration value must be between 1 and 24 MONTHS'],
  [{ durationValue: 1.5 }, 'Duration value must be between 1 and 24 MONTHS'],
  [{ durationType: 'DAYS', durationValue: 731 }, 'Duration value must be between 1 and 730 DAYS'],
  [{ durationType: null }, 'durationType is required unless the plan is lifetime: DAYS or MONTHS'],
  [{ name: '   ' }, 'name must be 1 to 100 characters long'],
  [{ type: 'CLASS_PACK' }, 'classCredits must be from 1 to 100000 for a CLASS_PACK'],
  [{ type: 'DROP_IN', classCredits: 5 }, 'classCredits must be 1 or unset for a DROP_IN'],
  [{ type: 'COURSE' }, 'programId is required for a COURSE'],
  [{ features: 'x'.repeat(10_000) }, 'features must be JSON of at most 10000 characters'],
  [{ stripeProductId: null }, 'stripeProductId is not a known field. Remove it.'],
])('bad plan %# is refused with its one cause', (fields, message) => {
  expect(errorsOf(() => create(fields)).map((error) => error.message)).toEqual([message]);
});

test('wrong fields and wrong combinations are reported together', () => {
  const errors = errorsOf(() => create({ name: 7, price: 9.999, durationValue: 25, trialDays: -1, colour: 'red' }));
  expect(errors.map(({ field }) => field).toSorted()).toEqual([
    'colour',
    'durationValue',
    'name',
    'price',
    'trialDays',
  ]);
});

test("spaces and case are forgiven, and the currency defaults to the club's", () => {
  expect(create({ name: ' Gold ', currency: ' jpy ', price: 5000 })).toMatchObject({
    name: 'Gold',
    currency: 'JPY',
    price: 5000,
  });
  const body = { name: 'Life', price: 9.5, lifetime: true };
  expect(newPlanFields(body, { defaultCurrency: 'EUR' })).toMatchObject({ currency: 'EUR', price: 950 });
  expect(errorsOf(() => newPlanFields(body, { defaultCurrency: null }))).toEqual([
    { field: 'currency', message: 'currency is required' },
  ]);
});

test('what lasts has no duration, and a drop-in is one credit', () => {
  expect(create({ lifetime: true }).duration).toBeNull();
  expect(create({ type: 'COURSE', programId: 'yoga' }).duration).toBeNull();
  expect(create({ type: 'DROP_IN', ...NO_DURATION })).toMatchObject({ duration: null, classCredits: 1 });
});

test('an edit is checked together with what is stored', () => {
  const plan = create({ price: 19.99, durationType: 'DAYS', durationValue: 30, description: 'Old', trialDays: 7 });
  const errors = errorsOf(() => editedPlanFields({ currency: 'JPY', durationType: 'MONTHS', name: null }, plan));
  expect(errors.map(({ field }) => field)).toEqual(['name', 'price', 'durationValue']);
  expect(editedPlanFields({ description: null, trialDays: null }, plan)).toEqual({
    ...plan,
    description: null,
    trialDays: 0,
  });
});

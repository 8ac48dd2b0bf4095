import Stripe from 'stripe';
import { expect, test } from 'vitest';
import { failureOf } from '../../lib/stripe/failures.ts';

const answered = (statusCode, code, type = 'invalid_request_error') =>
  Stripe.errors.StripeError.generate({ statusCode, code, type });

test.each([
  [400, undefined, { kind: 'FINAL', code: 'invalid_request', declined: false }],
  [404, 'resource_missing', { kind: 'FINAL', code: 'resource_missing', declined: false }],
  [402, 'card_declined', { kind: 'FINAL', code: 'card_declined', declined: true }],
  [400, 'rate_limit', { kind: 'PASSING' }],
  [429, 'lock_timeout', { kind: 'PASSING' }],
  [409, 'idempotency_key_in_use', { kind: 'PASSING' }],
  [424, undefined, { kind: 'PASSING' }],
  [500, undefined, { kind: 'PASSING' }],
  [401, 'api_key_expired', { kind: 'SETUP', problem: 'KEY' }],
  [401, undefined, { kind: 'SETUP', problem: 'KEY' }],
  [403, undefined, { kind: 'SETUP', problem: 'PERMISSION' }],
  [403, 'account_invalid', { kind: 'SETUP', problem: 'DISCONNECTED' }],
  [400, 'account_invalid', { kind: 'SETUP', problem: 'DISCONNECTED' }],
  [400, 'testmode_charges_only', { kind: 'SETUP', problem: 'CANNOT_CHARGE' }],
])('%i with the code %s is %j', (status, code, meaning) => {
  expect(failureOf(answered(status, code))).toEqual(meaning);
});

test("a lost connection or a reused key says nothing of what ran, and an error of Dues's own is not Stripe's", () => {
  const errors = [
    new Stripe.errors.StripeConnectionError({}),
    answered(400, undefined, 'idempotency_error'),
    new Error(),
  ];
  expect(errors.map(failureOf)).toEqual([{ kind: 'PASSING' }, { kind: 'PASSING' }, null]);
});

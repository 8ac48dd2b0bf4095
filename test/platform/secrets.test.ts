import { expect, test } from 'vitest';
import { parseStripeSecrets } from '../../lib/platform/secrets.ts';
import { UnusableSecret } from '../../lib/platform/stripe.ts';

test('spaces that were pasted with a key are dropped', () => {
  expect(parseStripeSecrets('{"secretKey": "sk_test_a\\n", "webhookSecrets": [" whsec_b"]}')).toEqual({
    secretKey: 'sk_test_a',
    webhookSecrets: ['whsec_b'],
  });
});

test.each([
  undefined,
  'sk_test_a',
  '{"secretKey": "sk_test_a"}',
  '{"secretKey": " ", "webhookSecrets": []}',
  '{"secretKey": "sk_test_a", "webhookSecrets": "whsec_b"}',
  '{"secretKey": "sk_test_a", "webhookSecrets": [null]}',
])('%j is refused, and not quoted', (text) => {
  expect(() => parseStripeSecrets(text)).toThrow(UnusableSecret);
  expect(() => parseStripeSecrets(text)).toThrow(/^The Stripe secret must be JSON[^_]*$/);
});

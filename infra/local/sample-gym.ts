import { localClient } from './client.ts';
import { OPERATOR_EMAIL } from './issuer.ts';

export const SAMPLE_TENANT = 'demo-gym';
export const SAMPLE_OWNER = 'owner@example.com';

/** Sample data, made through the API like any other. */
export async function createSampleGym(url: string, stripeAccountId: string): Promise<void> {
  const { signIn } = localClient(url);
  const operator = await signIn(OPERATOR_EMAIL);
  await operator.post('/tenants', {
    id: SAMPLE_TENANT,
    name: 'Demo Gym',
    ownerEmail: SAMPLE_OWNER,
    defaultCurrency: 'USD',
    stripeAccountId,
  });
  const owner = await signIn(SAMPLE_OWNER, SAMPLE_TENANT);
  await owner.post('/membership-plans', {
    name: 'Monthly',
    price: 30,
    currency: 'USD',
    durationType: 'MONTHS',
    durationValue: 1,
    autoRenew: true,
  });
}

export const signInAdvice = (
  url: string,
): string => `The sample gym is "${SAMPLE_TENANT}". To call the API as its owner:
  TOKEN=$(curl -s ${url}/_local/token -d '{"email":"${SAMPLE_OWNER}","tenantId":"${SAMPLE_TENANT}"}' | cut -d'"' -f4)
  curl ${url}/api/v1/me -H "Authorization: Bearer $TOKEN"`;

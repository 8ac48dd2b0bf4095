import type { StripeSecrets } from './stripe.ts';

export type SecretSource = { secretId: string } | { parameterName: string };

const config = { requestHandler: { connectionTimeout: 2000, requestTimeout: 3000, throwOnRequestTimeout: true } };

async function readSecret(source: SecretSource): Promise<string | undefined> {
  if ('secretId' in source) {
    const { SecretsManagerClient, GetSecretValueCommand } = await import('@aws-sdk/client-secrets-manager');
    return (await new SecretsManagerClient(config).send(new GetSecretValueCommand({ SecretId: source.secretId })))
      .SecretString;
  }
  const { SSMClient, GetParameterCommand } = await import('@aws-sdk/client-ssm');
  const reply = await new SSMClient(config).send(
    new GetParameterCommand({ Name: source.parameterName, WithDecryption: true }),
  );
  return reply.Parameter?.Value;
}

export async function readStripeSecrets(source: SecretSource): Promise<StripeSecrets> {
  const text = await readSecret(source);
  try {
    const { secretKey, webhookSecrets } = JSON.parse(text ?? '');
    if (typeof secretKey === 'string' && Array.isArray(webhookSecrets)) return { secretKey, webhookSecrets };
  } catch {
    // The parser's message would quote the secret.
  }
  throw new Error('The Stripe secret must be JSON with "secretKey" and a list of "webhookSecrets"');
}

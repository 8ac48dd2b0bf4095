import { type StripeSecrets, UnusableSecret } from './stripe.ts';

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

export function parseStripeSecrets(text: string | undefined): StripeSecrets {
  try {
    const { secretKey, webhookSecrets } = JSON.parse(text ?? '');
    // Pasting can bring a space or a line's end along.
    const secrets = { secretKey: secretKey.trim(), webhookSecrets: webhookSecrets.map((one: string) => one.trim()) };
    if (secrets.secretKey) return secrets;
  } catch {
    // The parser's message would quote the secret.
  }
  throw new UnusableSecret('The Stripe secret must be JSON with "secretKey" and a list of "webhookSecrets"');
}

/** These last until the operator acts. Any other failure of Secrets Manager or SSM passes. */
const LASTING = /^(ResourceNotFound|ParameterNotFound|AccessDenied|DecryptionFailure|InvalidKeyId|InvalidRequest)/;

export async function readStripeSecrets(source: SecretSource): Promise<StripeSecrets> {
  const text = await readSecret(source).catch((error: Error) => {
    throw LASTING.test(error.name) ? new UnusableSecret(error.message, { cause: error }) : error;
  });
  return parseStripeSecrets(text);
}

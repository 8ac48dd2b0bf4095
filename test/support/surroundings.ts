import { once } from 'node:events';
import { createServer } from 'node:http';
import { queueUrlVariable } from '../../functions/wiring/definition.ts';
import { portOf, urlAt } from '../../infra/local/loopback.ts';

/** Stands in for Secrets Manager, SSM, Lambda, Cognito and the issuer's discovery and key documents. */
async function serveSecretsAndKeys({ stripe, issuer }) {
  const secret = JSON.stringify(stripe.secrets);
  const { jwks, jwksUri } = issuer.settings;
  const server = createServer((request, response) => {
    response.end(
      JSON.stringify(
        request.method === 'GET'
          ? { ...jwks, jwks_uri: jwksUri, AccountLimit: { UnreservedConcurrentExecutions: 1000 } }
          : {
              SecretString: secret,
              Parameter: { Value: secret },
              UserPool: { EmailConfiguration: { EmailSendingAccount: 'DEVELOPER' } },
            },
      ),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** The environment of a deployed function, and the ports behind the hosts that it calls, for a running product. */
export async function surroundings({ needs }, runtime) {
  const server = await serveSecretsAndKeys(runtime);
  const port = portOf(server);
  const { services, queues, inbox, issuer, stripe, url } = runtime;
  const { hostname, port: dynamoPort } = await services.table.client.config.endpoint();
  const env = {
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'local',
    AWS_SECRET_ACCESS_KEY: 'local',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ENDPOINT_URL: urlAt(port),
    AWS_ENDPOINT_URL_DYNAMODB: `http://${hostname}:${dynamoPort}`,
    AWS_ENDPOINT_URL_SQS: queues.endpoint,
    AWS_ENDPOINT_URL_SES: inbox.endpoint,
    DEPLOYMENT: 'test',
    TABLE_NAME: services.table.name,
    APP_URL: url,
    API_ORIGIN: url,
    WORKER_CONCURRENCY: '23',
    USER_POOL_ID: 'us-east-1_sample',
    MAIL_FROM: 'dues@example.com',
    STRIPE_SECRET_ID: 'stripe',
    JWT_ISSUER: issuer.settings.issuer,
    JWT_AUDIENCE: issuer.settings.audience[0],
    OPERATOR_EMAILS: 'operator@example.com',
    ...Object.fromEntries(
      (needs.sendsTo ?? []).map((queue) => [queueUrlVariable(queue.name), queues.urlOf(queue.name)]),
    ),
  };
  const ports = { 'api.stripe.com': stripe.port, [new URL(issuer.settings.issuer).hostname]: port };
  return { env, ports, close: () => server.close() };
}

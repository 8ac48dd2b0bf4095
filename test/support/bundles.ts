import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { queueUrlVariable } from '../../functions/wiring/definition.ts';
import { bundleFunction } from '../../infra/bundle.ts';
import { portOf, urlAt } from '../../infra/local/loopback.ts';
import { scratchFolder } from './npm-start.ts';

/** Stands in for Secrets Manager, SSM and the issuer's discovery and key documents. */
async function serveSecretsAndKeys({ stripe, issuer }) {
  const secret = JSON.stringify(stripe.secrets);
  const { jwks, jwksUri } = issuer.settings;
  const server = createServer((request, response) => {
    response.end(
      JSON.stringify(
        request.method === 'GET'
          ? { ...jwks, jwks_uri: jwksUri }
          : { SecretString: secret, Parameter: { Value: secret } },
      ),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return portOf(server);
}

/** Builds a function as it is deployed, and invokes it once against a running product's services. */
export async function runBundle({ name, needs }, event, { runtime }, environment = {}) {
  const folder = scratchFolder();
  const metafile = bundleFunction(name, folder);
  const port = await serveSecretsAndKeys(runtime);
  const { services, queues, inbox, issuer, stripe, url } = runtime;
  const { hostname, port: dynamoPort } = await services.table.client.config.endpoint();
  const env = {
    ...{
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: 'local',
      AWS_SECRET_ACCESS_KEY: 'local',
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    AWS_ENDPOINT_URL: urlAt(port),
    AWS_ENDPOINT_URL_DYNAMODB: `http://${hostname}:${dynamoPort}`,
    AWS_ENDPOINT_URL_SQS: queues.endpoint,
    AWS_ENDPOINT_URL_SES: inbox.endpoint,
    ...{
      DEPLOYMENT: 'test',
      TABLE_NAME: services.table.name,
      APP_URL: url,
      MAIL_FROM: 'dues@example.com',
      STRIPE_SECRET_ID: 'stripe',
    },
    ...{
      JWT_ISSUER: issuer.settings.issuer,
      JWT_AUDIENCE: issuer.settings.audience[0],
      OPERATOR_EMAILS: 'operator@example.com',
    },
    ...Object.fromEntries(
      (needs.sendsTo ?? []).map((queue) => [queueUrlVariable(queue.name), queues.urlOf(queue.name)]),
    ),
    ...environment,
  };
  const running = promisify(execFile)(process.execPath, [join(import.meta.dirname, 'invoke-bundle.js')], { env });
  const ports = { 'api.stripe.com': stripe.port, [new URL(issuer.settings.issuer).hostname]: port };
  running.child.stdin.end(JSON.stringify({ entry: join(folder, 'index.mjs'), event, ports }));
  const lines = (await running).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  await runtime.settle();
  return {
    result: lines.at(-1).result,
    errors: lines.filter(({ level }) => level === 'ERROR'),
    inputs: Object.keys(metafile.inputs),
  };
}

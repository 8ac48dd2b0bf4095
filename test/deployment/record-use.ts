import { deployedServices } from '../../functions/wiring/deployed.ts';
import { MAIL_ACCOUNT_ACTIONS } from '../../lib/platform/mail-account.ts';

/**
 * Runs each function on the deployed wiring, with the environment that the template gives it and the local services at
 * the far end. For each it notes the variables read, and the AWS actions with their resources, named as the template does.
 */
export function recordUse(environmentOf) {
  const used = new Map();
  const of = (name) => used.get(name) ?? used.set(name, { variables: new Set(), actions: new Set() }).get(name);

  function adjustServices(local, { name }) {
    const { variables, actions } = of(name);
    const env = new Proxy(environmentOf(name), { get: (values, key) => variables.add(key) && values[key] });
    const asking =
      (ask, work) =>
      (...input) => {
        ask(...input);
        return work(...input);
      };
    const deployed = deployedServices(env, {
      connectTable: () => local.table,
      createEnqueue: (_, urlOf) =>
        asking(
          (queue, batch) => batch.length > 0 && actions.add(`sqs:SendMessage ${urlOf(queue.name)}`),
          local.enqueue,
        ),
      connectStripe: (readSecrets) => asking(readSecrets, local.stripe),
      readStripeSecrets: ({ secretId }) => actions.add(`secretsmanager:GetSecretValue ${secretId}`),
      createMailer: (_, from, { configurationSet }) =>
        asking(
          () => from() && configurationSet() && actions.add('ses:SendEmail').add('ses:SendRawEmail'),
          local.sendMail,
        ),
      createMailAccountReader: (_, from) =>
        asking(() => from() && MAIL_ACCOUNT_ACTIONS.map((action) => actions.add(action)), local.readMailAccount),
      createAwsAccountReader: (_, settings) =>
        asking(
          () => actions.add('lambda:GetAccountSettings *').add(`cognito-idp:DescribeUserPool ${settings().userPoolId}`),
          local.readAwsAccount,
        ),
      createPublicPoster: () => local.poster,
      createTokenVerifier: (settings) => asking(settings, local.verifyToken),
    });
    return {
      ...deployed,
      now: local.now,
      log: local.log,
      paceStripe: local.paceStripe,
      appUrl: asking(deployed.appUrl, local.appUrl),
      operatorEmails: asking(deployed.operatorEmails, local.operatorEmails),
    };
  }

  function onUse(name, use) {
    const [kind, what] = use.split(':');
    const table = environmentOf(name).TABLE_NAME;
    if (kind === 'table') of(name).actions.add(`dynamodb:${what} ${table}`);
    if (kind === 'index') of(name).actions.add(`dynamodb:Query ${table}/index/${what}`);
  }

  return { used, options: { adjustServices, onUse } };
}

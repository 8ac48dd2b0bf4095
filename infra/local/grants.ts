import type { DynamoDBClientConfig } from '@aws-sdk/client-dynamodb';
import type { FunctionDefinition } from '../../functions/wiring/definition.ts';
import { connectTable, type Services } from '../../lib/platform/services.ts';

/** Told of each thing that a function uses: `table:<action>`, `index:<name>`, `queue:<name>`, or the name of another need. */
export type OnUse = (functionName: string, use: string) => void;

const transactionActions: Record<string, string> = {
  Put: 'PutItem',
  Delete: 'DeleteItem',
  Update: 'UpdateItem',
  ConditionCheck: 'ConditionCheckItem',
};

/** IAM judges a transaction by the actions in it. */
function tableActions(command: string, input: { TransactItems?: object[] }): string[] {
  if (!input.TransactItems) return [command.replace(/Command$/, '')];
  return input.TransactItems.flatMap(Object.keys).map((action) => transactionActions[action] ?? action);
}

/** The local services check no IAM. This refuses what a function did not declare, as its role would once deployed. */
export function withinGrants(
  { name, needs }: FunctionDefinition,
  services: Services,
  dynamo: DynamoDBClientConfig,
  onUse?: OnUse,
): Services {
  const granted = [
    ...(needs.table ?? []).map((action) => `table:${action}`),
    ...(needs.indexes ?? []).map((index) => `index:${index}`),
    ...(needs.sendsTo ?? []).map((queue) => `queue:${queue.name}`),
    ...(needs.stripe ? ['stripe'] : []),
    ...(needs.mail ? ['mail'] : []),
    ...(needs.posts ? ['posts'] : []),
    ...(needs.mailAccount ? ['mailAccount'] : []),
    ...(needs.awsAccount ? ['awsAccount'] : []),
  ];
  const use = (what: string) => {
    if (!granted.includes(what)) throw new Error(`Access denied: ${name} does not declare ${what} among its needs`);
    onUse?.(name, what);
  };

  const table = connectTable(services.table.name, dynamo);
  table.client.middlewareStack.add(
    (next, { commandName = '' }) =>
      (args) => {
        const { IndexName } = args.input as { IndexName?: string };
        if (IndexName) use(`index:${IndexName}`);
        else for (const action of tableActions(commandName, args.input as object)) use(`table:${action}`);
        return next(args);
      },
    { step: 'initialize' },
  );
  return {
    ...services,
    table,
    async enqueue(queue, messages) {
      if (messages.length > 0) use(`queue:${queue.name}`);
      return services.enqueue(queue, messages);
    },
    async stripe() {
      use('stripe');
      return services.stripe();
    },
    poster: {
      ...services.poster,
      async post(post) {
        use('posts');
        return services.poster.post(post);
      },
    },
    async readMailAccount() {
      use('mailAccount');
      return services.readMailAccount();
    },
    async readAwsAccount() {
      use('awsAccount');
      return services.readAwsAccount();
    },
    async sendMail(mail) {
      use('mail');
      return services.sendMail(mail);
    },
  };
}

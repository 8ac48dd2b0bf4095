import { GetQueueAttributesCommand, SQSClient, StartMessageMoveTaskCommand } from '@aws-sdk/client-sqs';
import { expect, test } from 'vitest';
import { awsAt } from '../../infra/local/loopback.ts';
import { startGym } from '../support/dues.ts';
import { withTableSend } from '../support/table-calls.ts';

/** A gym in which the named functions can be cut off from the table. */
async function startBreakable() {
  const broken = new Set();
  const adjustServices = (services, { name }) => {
    const { client } = services.table;
    const send = (command) => (broken.has(name) ? Promise.reject(new Error('No table')) : client.send(command));
    return withTableSend(services, send);
  };
  const { dues, gym } = await startGym({ adjustServices, expectErrors: /A message failed/ });
  const { queues } = dues.runtime;
  return {
    dues,
    gym,
    broken,
    queues,
    async exhaustRetries(name) {
      for (let tries = 0; tries < 20 && queues.bodiesIn(name).length > 0; tries++) {
        queues.release();
        await dues.settle();
      }
    },
    /** The runbook's command. */
    async replay(name) {
      const sqs = new SQSClient({ ...awsAt(queues.endpoint), useQueueUrlAsEndpoint: false });
      const QueueUrl = queues.urlOf(`${name}-dead`);
      const { Attributes } = await sqs.send(new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ['QueueArn'] }));
      await sqs.send(new StartMessageMoveTaskCommand({ SourceArn: Attributes.QueueArn }));
      await dues.settle();
    },
  };
}

test('replayed dead letters do their work once, however many there are for it', async () => {
  const { dues, gym, broken, queues, exhaustRetries, replay } = await startBreakable();
  const member = await gym.join(await gym.plan());

  broken.add('due-worker').add('webhook-worker');
  await dues.local.post('/stripe/refund', { chargeId: (await member.charges())[0].id, amount: 500 });
  await dues.moveTo('2027-02-28', { skip: true });
  await dues.sweep(2);
  for (const name of ['due', 'webhooks']) await exhaustRetries(name);
  expect(['due-dead', 'webhooks-dead'].map((name) => queues.bodiesIn(name).length)).toEqual([3, 2]);
  expect(await member.invoices()).toMatchObject([{ amountRefunded: 0 }]);

  broken.clear();
  for (const name of ['due', 'webhooks']) await replay(name);
  expect(['due-dead', 'webhooks-dead'].flatMap(queues.bodiesIn)).toEqual([]);
  expect(await member.invoices()).toMatchObject([{ amountRefunded: 5 }, { status: 'PAID' }]);
  expect(await member.payments()).toHaveLength(2);
});

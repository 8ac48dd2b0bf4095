import { SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import { mockClient } from 'aws-sdk-client-mock';
import { expect, onTestFinished, test } from 'vitest';
import { createEnqueue } from '../../lib/platform/queues.ts';

test('text that SQS would refuse is sent as ASCII, and read back whole', async () => {
  const sqs = mockClient(SQSClient);
  onTestFinished(() => sqs.restore());
  sqs.on(SendMessageBatchCommand).resolves({});
  const id = 'ş\u{ffff}\u{0}\u{7f}\u{d800}😀';
  await createEnqueue({ region: 'us-east-1' }, (name) => name)({ name: 'due', groupOf: () => 'club' }, [{ id }]);

  const [{ MessageBody }] = sqs.commandCalls(SendMessageBatchCommand)[0].args[0].input.Entries;
  expect(MessageBody).toMatch(/^[ -~]+$/);
  expect(JSON.parse(MessageBody).id).toBe(id);
});

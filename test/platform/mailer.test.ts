import { SESClient, SendEmailCommand } from '@aws-sdk/client-ses';
import { mockClient } from 'aws-sdk-client-mock';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { createMailer } from '../../lib/platform/mailer.ts';

const ses = mockClient(SESClient);
beforeEach(() => void ses.reset());
afterAll(() => ses.restore());

const send = createMailer({ region: 'us-east-1' }, () => 'dues@example.com');
const mail = {
  senderName: 'Sample Gym',
  to: 'member@example.com',
  replyTo: null,
  subject: 'Hello',
  text: 'Hi',
  html: 'Hi',
};

test('throttling is thrown, so that the mail is tried again', async () => {
  ses.rejects({ name: 'Throttling', message: 'Maximum sending rate exceeded.' });
  await expect(send(mail)).rejects.toThrow('Maximum sending rate');
});

test('a rejection is final', async () => {
  ses.rejects({ name: 'MessageRejected', message: 'Email address is not verified.' });
  expect(await send(mail)).toBe('REJECTED');
});

test("a club's name cannot break out of a header", async () => {
  await send({ ...mail, senderName: 'Işıl" <x@example.com>\r\nBcc: y', subject: 'One\r\nTwo' });
  const [{ input }] = ses.commandCalls(SendEmailCommand)[0].args;
  expect(input.Source).toMatch(/^(=\?UTF-8\?B\?[\w+/=]+\?= )+<dues@example\.com>$/);
  expect(input.Message.Subject.Data).toBe('One Two');
});

import { SESClient, SendEmailCommand } from '@aws-sdk/client-ses';
import { mockClient } from 'aws-sdk-client-mock';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { BrokenMailSetup } from '../../lib/platform/mail-errors.ts';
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

const outcomeOf = (sending) => sending.catch((error) => (error instanceof BrokenMailSetup ? 'HELD' : 'RETRIED'));

test.each([
  ['Throttling', 400, 'Maximum sending rate exceeded.', 'RETRIED'],
  ['ServiceUnavailable', 503, '', 'RETRIED'],
  ['InternalFailure', 500, '', 'RETRIED'],
  ['RequestExpired', 400, '', 'RETRIED'],
  ['TimeoutError', undefined, '', 'RETRIED'],
  ['MessageRejected', 400, 'Message contains a virus.', 'REJECTED'],
  ['InvalidParameterValue', 400, 'Illegal address', 'REJECTED'],
  ['MessageRejected', 400, 'Email address is not verified.', 'HELD'],
  ['MessageRejected', 400, 'Sending paused for this account.', 'HELD'],
  ['Throttling', 400, 'Daily message quota exceeded.', 'HELD'],
  ['AccountSendingPausedException', 400, '', 'HELD'],
  ['ConfigurationSetDoesNotExistException', 400, '', 'HELD'],
  ['ConfigurationSetSendingPausedException', 400, '', 'HELD'],
  ['MailFromDomainNotVerifiedException', 400, '', 'HELD'],
  ['AccessDenied', 403, '', 'HELD'],
  ['NotInventedYet', 400, '', 'HELD'],
])('%s (%s) "%s": the mail is %s', async (name, httpStatusCode, message, outcome) => {
  ses.rejects({ name, message, $metadata: { httpStatusCode } });
  expect(await outcomeOf(send(mail))).toBe(outcome);
});

test('a mistyped sender holds the mail', async () => {
  expect(await outcomeOf(createMailer({ region: 'us-east-1' }, () => 'dues @example.com')(mail))).toBe('HELD');
});

test('a domain is sent in ASCII, and a reply address that has no ASCII form is left out', async () => {
  await send({ ...mail, to: 'member@bücher.example', replyTo: 'ışıl@example.com' });
  const [{ input }] = ses.commandCalls(SendEmailCommand)[0].args;
  expect([input.Destination.ToAddresses, input.ReplyToAddresses]).toEqual([
    ['member@xn--bcher-kva.example'],
    undefined,
  ]);
});

test("a club's name cannot break out of a header", async () => {
  await send({ ...mail, senderName: 'Işıl" <x@example.com>\r\nBcc: y', subject: 'One\r\nTwo' });
  const [{ input }] = ses.commandCalls(SendEmailCommand)[0].args;
  expect(input.Source).toMatch(/^(=\?UTF-8\?B\?[\w+/=]+\?= )+<dues@example\.com>$/);
  expect(input.Message.Subject.Data).toBe('One Two');
});

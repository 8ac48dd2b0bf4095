import { domainToASCII } from 'node:url';
import type { SESClientConfig } from '@aws-sdk/client-ses';
import { lazy } from './lazy.ts';
import type { Log } from './log.ts';
import { BrokenMailSetup, mailTroubleOf } from './mail-errors.ts';
import type { Contents } from './raw-mail.ts';
import { oneLine } from './text.ts';

export interface Mail extends Contents {
  senderName: string;
  /** They come back with a bounce or a complaint. Letters, digits, `_` and `-` only. */
  tags?: Record<string, string>;
}

/** `REJECTED` is final. Whatever should be tried again is thrown, as `BrokenMailSetup` if it needs the operator. */
export type SendMail = (mail: Mail) => Promise<'SENT' | 'REJECTED'>;

/** RFC 2047 words, each short enough for a header. Encoded, no name can break out of the address. */
function displayName(name: string): string {
  if (/^[\w .-]+$/.test(name)) return `"${name}"`;
  const words = name.match(/.{1,11}/gsu) ?? [];
  return words.map((word) => `=?UTF-8?B?${Buffer.from(word).toString('base64')}?=`).join(' ');
}

const LONGEST_SENDER = 320;

/** Encoding can make a name several times longer, so it is cut to fit. */
function senderLine(name: string, address: string): string {
  const letters = [...oneLine(name)];
  for (; letters.length > 0; letters.pop()) {
    const line = `${displayName(letters.join(''))} <${address}>`;
    if (line.length <= LONGEST_SENDER) return line;
  }
  return address;
}

/** SES takes only ASCII addresses. A domain has an ASCII form, and the part before the @ has none. */
const inAscii = (address: string) => address.replace(/(?<=@)[^@]+$/, (domain) => domainToASCII(domain) || domain);
const isSendable = (address: string) => /^[\w.!#$%&'*+/=?^`{|}~-]+@[\w-]+(\.[\w-]+)+$/.test(address);

interface Extras {
  configurationSet?(): string | undefined;
  log?: Log;
}

export function createMailer(
  config: SESClientConfig,
  fromAddress: () => string,
  { configurationSet, log }: Extras = {},
): SendMail {
  const connect = lazy(async () => {
    const { SESClient, SendEmailCommand, SendRawEmailCommand } = await import('@aws-sdk/client-ses');
    return { client: new SESClient(config), SendEmailCommand, SendRawEmailCommand };
  });
  const utf8 = (Data: string) => ({ Data, Charset: 'UTF-8' });

  return async (mail) => {
    const { client, SendEmailCommand, SendRawEmailCommand } = await connect();
    // SES would refuse these two as it refuses a recipient, and every mail would be dropped for their fault.
    const from = inAscii(fromAddress());
    if (!isSendable(from)) throw new BrokenMailSetup('The address that mail comes from is not one that SES takes');
    const to = inAscii(mail.to);
    const replyTo = mail.replyTo && isSendable(inAscii(mail.replyTo)) ? inAscii(mail.replyTo) : null;
    const envelope = {
      Source: senderLine(mail.senderName, from),
      ConfigurationSetName: configurationSet?.(),
      Tags: mail.tags && Object.entries(mail.tags).map(([Name, Value]) => ({ Name, Value })),
    };
    const raw = mail.attachments?.length
      ? await (await import('./raw-mail.ts')).rawMail({ ...mail, to, replyTo }, envelope.Source)
      : null;
    try {
      await (raw
        ? client.send(new SendRawEmailCommand({ ...envelope, Destinations: [to], RawMessage: { Data: raw } }))
        : client.send(
            new SendEmailCommand({
              ...envelope,
              Destination: { ToAddresses: [to] },
              ReplyToAddresses: replyTo ? [replyTo] : undefined,
              Message: { Subject: utf8(oneLine(mail.subject)), Body: { Text: utf8(mail.text), Html: utf8(mail.html) } },
            }),
          ));
      return 'SENT';
    } catch (error) {
      const trouble = mailTroubleOf(error);
      if (trouble === 'PASSING') throw error;
      if (trouble === 'BROKEN_SETUP') throw new BrokenMailSetup(`SES refuses to send. ${error}`, { cause: error });
      log?.error('SES rejected a mail', error);
      return 'REJECTED';
    }
  };
}

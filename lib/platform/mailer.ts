import type { SESClientConfig } from '@aws-sdk/client-ses';
import { lazy } from './lazy.ts';
import { oneLine } from './text.ts';

export interface Mail {
  senderName: string;
  to: string;
  replyTo: string | null;
  subject: string;
  text: string;
  html: string;
}

/** `REJECTED` is final. Anything that may pass, such as throttling, is thrown. */
export type SendMail = (mail: Mail) => Promise<'SENT' | 'REJECTED'>;

/** RFC 2047 words, each short enough for a header. Encoded, no name can break out of the address. */
function displayName(name: string): string {
  if (/^[\w .-]+$/.test(name)) return `"${name}"`;
  const words = name.match(/.{1,11}/gsu) ?? [];
  return words.map((word) => `=?UTF-8?B?${Buffer.from(word).toString('base64')}?=`).join(' ');
}

export function createMailer(config: SESClientConfig, fromAddress: () => string): SendMail {
  const connect = lazy(async () => {
    const { SESClient, SendEmailCommand } = await import('@aws-sdk/client-ses');
    return { client: new SESClient(config), SendEmailCommand };
  });
  const utf8 = (Data: string) => ({ Data, Charset: 'UTF-8' });

  return async (mail) => {
    const { client, SendEmailCommand } = await connect();
    try {
      await client.send(
        new SendEmailCommand({
          Source: `${displayName(oneLine(mail.senderName))} <${fromAddress()}>`,
          Destination: { ToAddresses: [mail.to] },
          ReplyToAddresses: mail.replyTo ? [mail.replyTo] : undefined,
          Message: { Subject: utf8(oneLine(mail.subject)), Body: { Text: utf8(mail.text), Html: utf8(mail.html) } },
        }),
      );
      return 'SENT';
    } catch (error) {
      if (error instanceof Error && ['MessageRejected', 'InvalidParameterValue'].includes(error.name))
        return 'REJECTED';
      throw error;
    }
  };
}

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { Clock } from './clock.ts';
import type { Journal } from './journal.ts';
import { HOST, portOf, urlAt } from './loopback.ts';
import { answerAccountReads } from './ses-account.ts';

export interface ReceivedMail {
  to: string;
  from: string;
  replyTo: string | null;
  subject: string;
  text: string;
  html: string;
  at: string;
}

const startSes: (config: { host: string; port: number }) => Promise<Server> = createRequire(import.meta.url)(
  'aws-ses-v2-local',
).default;

/** A local SES. Its own store is in memory only, so each mail that it accepts is copied to the journal. */
export async function startInbox(journal: Journal, clock: Clock) {
  const mails = journal.shelf<ReceivedMail>('mail');
  const server = await startSes({ host: HOST, port: 0 });
  server.prependListener(
    'request',
    (request: IncomingMessage & { body?: Record<string, string> }, response: ServerResponse) => {
      response.on('finish', () => {
        const { body } = request;
        if (body?.Action !== 'SendEmail' || response.statusCode !== 200) return;
        mails.set(randomUUID(), {
          to: body['Destination.ToAddresses.member.1'] ?? '',
          from: body.Source ?? '',
          replyTo: body['ReplyToAddresses.member.1'] ?? null,
          subject: body['Message.Subject.Data'] ?? '',
          text: body['Message.Body.Text.Data'] ?? '',
          html: body['Message.Body.Html.Data'] ?? '',
          at: new Date(clock.now()).toISOString(),
        });
      });
    },
  );
  return {
    endpoint: urlAt(portOf(server)),
    account: answerAccountReads(server),
    /** Oldest first. */
    mailTo: (address?: string) => mails.values().filter(({ to }) => !address || to === address.trim().toLowerCase()),
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

export type Inbox = Awaited<ReturnType<typeof startInbox>>;

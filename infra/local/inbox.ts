import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { escapeHtml } from '../../lib/platform/text.ts';
import type { Clock } from './clock.ts';
import type { Journal } from './journal.ts';
import { HOST, portOf, urlAt } from './loopback.ts';
import { answerRead, type SesRequest, soundSesAccount } from './ses-account.ts';
import { feedbackOn, recipientOf, refusalOf } from './ses-sending.ts';

export interface ReceivedMail {
  to: string;
  from: string;
  replyTo: string | null;
  subject: string;
  text: string;
  html: string;
  attachments: { filename: string; contentType: string }[];
  at: string;
}

type Contents = Omit<ReceivedMail, 'to' | 'from' | 'at'>;

async function contentsOf(body: SesRequest): Promise<Contents> {
  const raw = body['RawMessage.Data'];
  const mime = raw ? await PostalMime.parse(Buffer.from(raw, 'base64')) : null;
  return {
    replyTo: mime?.replyTo?.[0]?.address ?? body['ReplyToAddresses.member.1'] ?? null,
    subject: mime?.subject ?? body['Message.Subject.Data'] ?? '',
    text: mime?.text?.trimEnd() ?? body['Message.Body.Text.Data'] ?? '',
    html: mime?.html?.trimEnd() ?? body['Message.Body.Html.Data'] ?? '',
    attachments: (mime?.attachments ?? []).map((file) => ({
      filename: file.filename ?? '',
      contentType: file.mimeType,
    })),
  };
}

const startSes: (config: { host: string; port: number }) => Promise<Server> = createRequire(import.meta.url)(
  'aws-ses-v2-local',
).default;

/**
 * A local SES, which takes any mail, behind the refusals and reports of the real one. Its own store is in memory only, so
 * each mail that it accepts is copied to the journal. `publish` stands for the configuration set's topic.
 */
export async function startInbox(journal: Journal, clock: Clock, publish: (body: string) => Promise<void>) {
  const mails = journal.shelf<ReceivedMail>('mail');
  const account = soundSesAccount();
  const server = await startSes({ host: HOST, port: 0 });
  const [localSes] = server.listeners('request');

  const keep = (body: SesRequest, contents: Contents) =>
    mails.set(randomUUID(), {
      to: recipientOf(body),
      from: body.Source ?? '',
      ...contents,
      at: new Date(clock.now()).toISOString(),
    });

  async function serve(request: IncomingMessage, response: ServerResponse) {
    const body: SesRequest = Object.fromEntries(new URLSearchParams(await text(request)));
    const answer = (status: number, xml: string) => response.writeHead(status, { 'content-type': 'text/xml' }).end(xml);
    const read = answerRead(account, body);
    if (read) return answer(200, read);
    if (body.Action === 'SendEmail' || body.Action === 'SendRawEmail') {
      const [code, message = ''] = refusalOf(account, body) ?? [];
      const error = `<Type>Sender</Type><Code>${code}</Code><Message>${escapeHtml(message)}</Message>`;
      if (code) return answer(400, `<ErrorResponse><Error>${error}</Error></ErrorResponse>`);
      const feedback = feedbackOn(body);
      if (feedback) await publish(JSON.stringify(feedback));
      const contents = await contentsOf(body);
      response.on('finish', () => response.statusCode === 200 && keep(body, contents));
    }
    // Marked so that the local SES does not wait for the body again.
    return localSes?.(Object.assign(request, { body, _body: true }), response);
  }
  server.removeAllListeners('request');
  server.on('request', (request, response) => serve(request, response).catch((error) => response.destroy(error)));
  return {
    endpoint: urlAt(portOf(server)),
    account,
    /** Oldest first. */
    mailTo: (address?: string) =>
      mails
        .values()
        .filter(({ to }) => !address || to === address.trim().toLowerCase())
        .map((mail) => ({ ...mail, attachments: mail.attachments ?? [] })),
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

export type Inbox = Awaited<ReturnType<typeof startInbox>>;

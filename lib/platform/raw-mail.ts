import MailComposer from 'nodemailer/lib/mail-composer';
import { oneLine } from './text.ts';

export interface Attachment {
  filename: string;
  contentType: string;
  /** Made only for a mail that is really sent. */
  content(): Promise<Buffer>;
}

export interface Contents {
  to: string;
  replyTo: string | null;
  subject: string;
  text: string;
  html: string;
  attachments?: Attachment[];
}

/** A mail with attachments, as MIME. `from` is a whole header line's value, already encoded. */
export async function rawMail(mail: Contents, from: string): Promise<Buffer> {
  const { to, replyTo, subject, text, html, attachments = [] } = mail;
  const files = await Promise.all(attachments.map(async (file) => ({ ...file, content: await file.content() })));
  const composer = new MailComposer({
    to: { name: '', address: to },
    ...(replyTo && { replyTo: { name: '', address: replyTo } }),
    subject: oneLine(subject),
    text,
    html,
    attachments: files,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return Buffer.concat([Buffer.from(`From: ${from}\r\n`), await composer.compile().build()]);
}

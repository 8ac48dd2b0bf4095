import * as z from 'zod';

export interface MailFeedback {
  kind: 'BOUNCED' | 'COMPLAINED';
  /** The tags that the mail was sent with. */
  tags: Record<string, string | undefined>;
}

const sesEvent = z.object({
  bounce: z.object({ bounceType: z.string() }).optional(),
  complaint: z.object({ complaintFeedbackType: z.string().nullish() }).optional(),
  mail: z.object({ tags: z.record(z.string(), z.array(z.string())).default({}) }),
});

/** An event of SES's configuration set. Null for one that says nothing lasting about the address, such as a full mailbox. */
export function readMailFeedback(body: string): MailFeedback | null {
  // SES tries the topic with one line of plain text.
  if (!body.startsWith('{')) return null;
  const { bounce, complaint, mail } = sesEvent.parse(JSON.parse(body));
  const tags = Object.fromEntries(Object.entries(mail.tags).map(([name, [value]]) => [name, value]));
  if (bounce?.bounceType === 'Permanent') return { kind: 'BOUNCED', tags };
  return complaint && complaint.complaintFeedbackType !== 'not-spam' ? { kind: 'COMPLAINED', tags } : null;
}

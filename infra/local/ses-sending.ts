import type { SesAccount, SesRequest } from './ses-account.ts';

export const recipientOf = (request: SesRequest): string =>
  request['Destination.ToAddresses.member.1'] ?? request['Destinations.member.1'] ?? '';

/** The code and message with which SES would refuse this mail. */
export function refusalOf(account: SesAccount, request: SesRequest): [code: string, message: string] | undefined {
  const { Source = '', 'ReplyToAddresses.member.1': replyTo = '' } = request;
  const to = recipientOf(request);
  if (Source.length > 320) return ['InvalidParameterValue', 'Address length exceeds 320 bytes.'];
  if (/[^ -~]/.test(Source + to + replyTo)) return ['InvalidParameterValue', 'Illegal address'];
  if (!account.enabled) return ['AccountSendingPausedException', 'Sending is paused for this account.'];

  const isVerified = (address: string) =>
    [address, address.replace(/.*@/, '')].some((identity) => account.identities[identity] === 'Success');
  const sender = Source.replace(/.*<|>/g, '');
  const checked = account.sandbox && !to.endsWith('@simulator.amazonses.com') ? [sender, to] : [sender];
  const failed = checked.filter((address) => !isVerified(address));
  if (failed.length > 0) return ['MessageRejected', `Email address is not verified. Failed: ${failed.join(', ')}`];
  const isSpent = account.dailyQuota >= 0 && account.sentInLastDay >= account.dailyQuota;
  return isSpent ? ['Throttling', 'Daily message quota exceeded.'] : undefined;
}

/** What SES publishes about a mail to its mailbox simulator's `bounce@` or `complaint@`, with or without a `+label`. */
export function feedbackOn(request: SesRequest): object | undefined {
  const emailAddress = recipientOf(request);
  const [, mailbox] = /^(bounce|complaint)(?:\+.*)?@simulator\.amazonses\.com$/.exec(emailAddress) ?? [];
  if (!mailbox || !request.ConfigurationSetName) return undefined;
  const tags = Object.keys(request)
    .filter((key) => /^Tags\.member\.\d+\.Name$/.test(key))
    .map((key) => [request[key], [request[key.replace(/Name$/, 'Value')]]]);
  const mail = { destination: [emailAddress], tags: Object.fromEntries(tags) };
  const recipients = [{ emailAddress }];
  return mailbox === 'bounce'
    ? { eventType: 'Bounce', mail, bounce: { bounceType: 'Permanent', bouncedRecipients: recipients } }
    : { eventType: 'Complaint', mail, complaint: { complaintFeedbackType: 'abuse', complainedRecipients: recipients } };
}

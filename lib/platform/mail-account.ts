import type { SESClientConfig } from '@aws-sdk/client-ses';

export interface MailAccount {
  sendingEnabled: boolean;
  /** Null when there is no limit. */
  dailyQuota: number | null;
  sentInLastDay: number;
  sender: string;
  senderVerified: boolean;
  /** Whether SES signs for the sender's domain. `PENDING` until it has found the DNS records. */
  dkim: 'SIGNED' | 'PENDING' | 'NONE';
}

export type ReadMailAccount = () => Promise<MailAccount>;

/** What the reader's role must allow. */
export const MAIL_ACCOUNT_ACTIONS = [
  'ses:GetAccountSendingEnabled',
  'ses:GetSendQuota',
  'ses:GetIdentityVerificationAttributes',
  'ses:GetIdentityDkimAttributes',
];

/** SES sends from an address when it, its domain or any domain above that is verified. */
function identitiesOf(address: string): string[] {
  const labels = address.replace(/.*@/, '').toLowerCase().split('.');
  return [address, ...labels.slice(0, -1).map((_, n) => labels.slice(n).join('.'))];
}

export function createMailAccountReader(config: SESClientConfig, fromAddress: () => string): ReadMailAccount {
  return async () => {
    const ses = new (await import('@aws-sdk/client-ses')).SES(config);
    const sender = fromAddress();
    const [
      { Enabled = false },
      { Max24HourSend = 0, SentLast24Hours = 0 },
      { VerificationAttributes = {} },
      { DkimAttributes = {} },
    ] = await Promise.all([
      ses.getAccountSendingEnabled({}),
      ses.getSendQuota({}),
      ses.getIdentityVerificationAttributes({ Identities: identitiesOf(sender) }),
      ses.getIdentityDkimAttributes({ Identities: identitiesOf(sender) }),
    ]);
    const signing = Object.values(DkimAttributes).flatMap((one) => (one.DkimEnabled ? one.DkimVerificationStatus : []));
    return {
      sendingEnabled: Enabled,
      dailyQuota: Max24HourSend < 0 ? null : Max24HourSend,
      sentInLastDay: SentLast24Hours,
      sender,
      senderVerified: Object.values(VerificationAttributes).some((one) => one.VerificationStatus === 'Success'),
      dkim: signing.includes('Success') ? 'SIGNED' : signing.includes('Pending') ? 'PENDING' : 'NONE',
    };
  };
}

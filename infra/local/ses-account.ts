/** A request in SES's query protocol. */
export type SesRequest = Record<string, string | undefined>;

/** The state of a sound account. Changing it changes what the local SES answers. */
export const soundSesAccount = () => ({
  enabled: true,
  sandbox: false,
  dailyQuota: 50_000,
  sentInLastDay: 0,
  identities: { 'example.com': 'Success' } as Record<string, string>,
  dkim: { 'example.com': 'Success' } as Record<string, string>,
});

export type SesAccount = ReturnType<typeof soundSesAccount>;

/** The XML for a read of the account, which the local SES would leave hanging. */
export function answerRead(account: SesAccount, { Action = '', ...asked }: SesRequest): string | undefined {
  const entries = (states: Record<string, string>, value: (status: string) => string) =>
    Object.entries(states)
      .filter(([identity]) => Object.values(asked).includes(identity))
      .map(([identity, status]) => `<entry><key>${identity}</key><value>${value(status)}</value></entry>`)
      .join('');
  const verified = entries(account.identities, (status) => `<VerificationStatus>${status}</VerificationStatus>`);
  const signed = entries(
    account.dkim,
    (status) => `<DkimEnabled>true</DkimEnabled><DkimVerificationStatus>${status}</DkimVerificationStatus>`,
  );
  const result = {
    GetAccountSendingEnabled: `<Enabled>${account.enabled}</Enabled>`,
    GetSendQuota: `<Max24HourSend>${account.sandbox ? 200 : account.dailyQuota}</Max24HourSend><SentLast24Hours>${account.sentInLastDay}</SentLast24Hours>`,
    GetIdentityVerificationAttributes: `<VerificationAttributes>${verified}</VerificationAttributes>`,
    GetIdentityDkimAttributes: `<DkimAttributes>${signed}</DkimAttributes>`,
  }[Action];
  return result && `<${Action}Response><${Action}Result>${result}</${Action}Result></${Action}Response>`;
}

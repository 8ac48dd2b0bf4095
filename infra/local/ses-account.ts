import type { IncomingMessage, Server } from 'node:http';

/** Answers the reads of the account, which the local SES leaves hanging. Changing what is returned changes the answers. */
export function answerAccountReads(server: Server) {
  const account = { enabled: true, dailyQuota: 50_000, sentInLastDay: 0, identities: { 'example.com': 'Success' } };

  const entry = ([identity, status]: [string, string]) =>
    `<entry><key>${identity}</key><value><VerificationStatus>${status}</VerificationStatus></value></entry>`;
  const results: Record<string, (asked: string[]) => string> = {
    GetAccountSendingEnabled: () => `<Enabled>${account.enabled}</Enabled>`,
    GetSendQuota: () =>
      `<Max24HourSend>${account.dailyQuota}</Max24HourSend><SentLast24Hours>${account.sentInLastDay}</SentLast24Hours>`,
    GetIdentityVerificationAttributes(asked) {
      const known = Object.entries(account.identities).filter(([identity]) => asked.includes(identity));
      return `<VerificationAttributes>${known.map(entry).join('')}</VerificationAttributes>`;
    },
  };

  server.prependListener('request', (request: IncomingMessage & { body?: Record<string, string> }, response) => {
    const answer = () => {
      const { Action = '', ...asked } = request.body ?? {};
      const result = results[Action]?.(Object.values(asked));
      if (!result || response.headersSent) return;
      response.setHeader('content-type', 'text/xml');
      response.end(`<${Action}Response><${Action}Result>${result}</${Action}Result></${Action}Response>`);
    };
    // By then the local SES has parsed the body.
    request.on('end', () => setImmediate(answer));
  });
  return account;
}

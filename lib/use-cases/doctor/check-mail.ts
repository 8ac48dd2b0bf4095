import type { MailAccount } from '../../platform/mail-account.ts';
import { type Check, fail, pass, warn } from './check.ts';

/** This version of SES's API does not say whether an account is in the sandbox, but every sandbox has this quota. */
const SANDBOX_QUOTA = 200;
const NEARLY_SPENT = 0.8;

function checkQuota({ dailyQuota, sentInLastDay }: MailAccount): Check {
  if (dailyQuota === null) return pass('ses-quota', 'SES sets no daily limit.');
  if (dailyQuota <= SANDBOX_QUOTA)
    return fail(
      'ses-quota',
      `SES allows ${dailyQuota} mails a day, as in its sandbox, where only verified addresses get mail.`,
      "Request production access in the SES console, in the stack's region.",
    );
  const used = `${sentInLastDay} of ${dailyQuota} mails were sent in the last 24 hours.`;
  if (sentInLastDay < dailyQuota * NEARLY_SPENT) return pass('ses-quota', used);
  return (sentInLastDay < dailyQuota ? warn : fail)('ses-quota', used, 'Ask for a higher quota in Service Quotas.');
}

function checkDkim({ dkim }: MailAccount): Check {
  if (dkim === 'SIGNED') return pass('ses-dkim', "Mail is signed for the sender's domain.");
  const records = "the stack's three DkimRecord outputs";
  return dkim === 'PENDING'
    ? warn(
        'ses-dkim',
        'SES has not found the DKIM records yet.',
        `See that ${records} are in DNS. It can take three days.`,
      )
    : warn(
        'ses-dkim',
        "Mail is not signed for the sender's domain, so it fails DMARC and much of it goes to spam.",
        `Set mailDomain, deploy, and add ${records} to DNS. If SES has given up on them, retry in its console.`,
      );
}

export const checkMail = (account: MailAccount): Check[] => [
  account.sendingEnabled
    ? pass('ses-sending', 'SES is sending.')
    : fail('ses-sending', 'SES has paused sending.', "See why on the SES console's account dashboard, and resume it."),
  checkQuota(account),
  account.senderVerified
    ? pass('ses-sender', `${account.sender} is verified.`)
    : fail(
        'ses-sender',
        `Neither ${account.sender} nor its domain is verified.`,
        "Follow the link that SES mailed to that address, or verify its domain, in the stack's region.",
      ),
  checkDkim(account),
];

import * as z from 'zod';
import { type Check, fail, pass, warn } from './check.ts';

export function checkAppUrl(appUrl: string): Check {
  const url = URL.parse(appUrl);
  const onThisMachine = url?.protocol === 'http:' && ['127.0.0.1', 'localhost'].includes(url.hostname);
  return url?.protocol === 'https:' || onThisMachine
    ? pass('app-url', `Mail and Checkout lead members to ${appUrl}.`)
    : fail('app-url', `"${appUrl}" is not an https address.`, 'Correct appUrl or leave it out, and deploy again.');
}

export function checkOperators(emails: string[]): Check {
  const wrong = emails.filter((email) => !z.regexes.unicodeEmail.test(email));
  return wrong.length === 0
    ? pass('operators', `Tenants may be created by ${emails.join(', ')}.`)
    : fail(
        'operators',
        `Not an email address: ${wrong.join(', ')}.`,
        'Give OperatorEmails as addresses separated by commas, and deploy again.',
      );
}

export const checkCharging = (held: boolean): Check =>
  held
    ? fail(
        'charging',
        'Charging is held, so nobody can pay or renew.',
        'Finish the catch-up that follows a restore, then deploy with charging set to "on".',
      )
    : pass('charging', 'Charging is on.');

export const checkTenants = (count: number): Check =>
  count === 0
    ? warn('tenants', 'The table answers, but has no tenant yet.', 'Create one with POST /api/v1/tenants.')
    : pass('tenants', `The table holds ${count} ${count === 1 ? 'tenant' : 'tenants'}.`);

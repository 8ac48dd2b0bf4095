import { expect, test } from 'vitest';
import { defaultSettings, LOCALES } from '../../../lib/model/tenant.ts';
import { formatsFor } from '../../../lib/platform/formats.ts';
import { en } from '../../../lib/use-cases/mail/en/wording.ts';
import { layOut } from '../../../lib/use-cases/mail/layout.ts';
import { letterAbout, letterToAdmins } from '../../../lib/use-cases/mail/letters.ts';
import { hasMail } from '../../../lib/use-cases/mail/mail-queue.ts';
import { sampleEvent, samples, usd } from './sample-events.ts';

const types = Object.keys(samples);
const letterToMember = (sender, event, member) => letterAbout(sender, event, member, member, member);

function mail(type, { data = {}, tenant = {}, member = {}, write = letterToMember } = {}) {
  const letter = write(
    {
      tenant: {
        ...defaultSettings,
        name: 'Sample Gym',
        features: ['AUTOMATED_BILLING'],
        stripeAccountId: 'acct_1',
        ...tenant,
      },
      linkTo: (path) => `https://app.example.com${path}`,
    },
    sampleEvent(type, data),
    { id: 'mem_1', firstName: 'Sample', lastName: 'Member', status: 'ACTIVE', ...member },
  );
  return letter && layOut(letter);
}

test.each(LOCALES)('every letter in %s is whole, names the club and has a link', (locale) => {
  expect(types.toSorted()).toEqual(Object.keys(en.toMember).toSorted());
  for (const type of types) {
    expect(hasMail(sampleEvent(type)), type).toBe(true);
    const { subject, text, html } = mail(type, { tenant: { locale } });
    expect(subject + text, type).not.toMatch(/undefined|null|false|NaN|\[object|\d{4}-\d\d-\d\d/);
    expect(text, type).toMatch(/https:\/\/app\.example\.com\/membership\/.*Sample Gym/s);
    expect(html, type).toMatch(/Sample Gym.*href="https:\/\/app\.example\.com\/membership\//s);
  }
});

test.each(LOCALES)('markup and line breaks in names stay text in %s', (locale) => {
  const name = '<img src=x onerror=alert(1)>\r\nBcc: x';
  const data = { planName: name, fromPlanName: name, toPlanName: name, reason: name, note: name };
  const options = { data, tenant: { locale, name, address: name }, member: { firstName: name } };
  const mails = types.flatMap((type) =>
    [mail(type, options), mail(type, { ...options, write: letterToAdmins }) ?? []].flat(),
  );
  expect(mails).toHaveLength(types.length + 2);
  for (const { subject, text, html } of mails) {
    expect(subject).not.toMatch(/[\r\n]/);
    expect(text).not.toMatch(/^Bcc/m);
    expect(html).not.toContain('<img');
    expect(html).toContain('&lt;img src=x onerror=alert(1)&gt;');
  }
});

test('a search by subject finds only the mail that it means', () => {
  const matching = (pattern) => types.filter((type) => pattern.test(mail(type).subject));
  expect(matching(/Welcome/)).toEqual(['SUBSCRIPTION_STARTED']);
  expect(matching(/renewed/)).toEqual(['SUBSCRIPTION_RENEWED']);
  expect(matching(/failed/)).toEqual(['RENEWAL_DECLINED', 'RENEWAL_FAILED', 'DEBIT_REVERSED']);
  expect(matching(/cancelled/)).toEqual(['SUBSCRIPTION_CANCELLED']);
  expect(mail('SUBSCRIPTION_RENEWED', { data: { afterLapse: true } }).subject).toBe(
    'Gold is active again: welcome back',
  );
});

test('the notice before a charge gives its date, amount and card, and the ways out', () => {
  const { text } = mail('RENEWAL_ANNOUNCED');
  expect(text).toContain('On April 10, 2027 we will charge $30.00 to your card ending in 4242.');
  expect(text.match(/do=\w+/g)).toEqual(['do=card', 'do=plan', 'do=cancel']);
  expect(mail('RENEWAL_ANNOUNCED', { tenant: { locale: 'tr' } }).text).toContain(
    '10 Nisan 2027 tarihinde 4242 ile biten kartınızdan $30,00',
  );
});

test.each([
  [7, 'expires in 7 days'],
  [1, 'expires in 1 day'],
  [0, 'expires today'],
  [-3, 'has expired'],
])('a reminder with %i days left says that the plan %s', (daysLeft, words) => {
  expect(mail('RENEWAL_REMINDED', { data: { daysLeft } }).subject).toBe(`Renewal reminder: Gold ${words}`);
});

test.each(LOCALES)('reminders in %s grow more urgent, up to one that says that it is the last', (locale) => {
  const reminder = (data) => mail('RENEWAL_REMINDED', { data, tenant: { locale } });
  const openings = [14, 7, 1].map((daysLeft) => reminder({ daysLeft }).text.split('\n\n')[1]);
  expect(new Set(openings).size).toBe(3);
  expect(reminder({ daysLeft: -7, final: true }).subject).toMatch(/\((final|son)\)/);
});

test('an approved request names its refund, and a refund does not speak of cancelling', () => {
  expect(mail('SUBSCRIPTION_CANCELLED').text).toContain('a refund of $10.00');
  expect(mail('REFUND_MADE').text).not.toMatch(/cancel/i);
});

test.each([
  ['en', 'JPY', 5000, '¥5,000'],
  ['en', 'HUF', 123450, 'HUF\u00a01,234.50'],
  ['en', 'KWD', 1250, 'KWD\u00a01.250'],
  ['tr', 'TRY', 123450, '₺1.234,50'],
])('in %s, %s has the decimals that it is billed in', (locale, currency, minor, text) => {
  expect(formatsFor(locale).money({ minor, currency })).toBe(text);
});

test.each([
  ['MEMBER_CREATED', { source: 'IMPORT' }],
  ['SUBSCRIPTION_EXPIRED', {}],
  ['REQUEST_APPROVED', {}],
  ['SUBSCRIPTION_CANCELLED', { cause: 'PAYMENT_FAILED' }],
  ['REFUND_MADE', { source: 'DISPUTE' }],
  ['CARD_CHANGED', { savedAtCheckout: true, replaced: false }],
  ['PLAN_CHANGE_WITHDRAWN', { planUnavailable: false }],
])('%s with %o sends nothing', (type, data) => {
  expect(hasMail(sampleEvent(type, data))).toBe(false);
});

test('a welcome promises automatic renewal only to a member with a card', () => {
  const member = { stripeCustomer: { account: 'acct_1', card: { last4: '4242', blocked: false } } };
  expect(mail('SUBSCRIPTION_STARTED', { member }).text).toContain('It is automatic');
  expect(mail('SUBSCRIPTION_STARTED').text).not.toContain('automatic');
});

test('an enrolment that is already over gets no welcome, but a payment that Dues heard of late does', () => {
  expect(mail('SUBSCRIPTION_STARTED', { data: { periodEnd: '2027-03-09', alreadyOver: true } })).toBeNull();
  expect(mail('SUBSCRIPTION_STARTED', { data: { periodEnd: '2027-03-09' } })).not.toBeNull();
});

test('an archived member is not asked to renew, but is still warned of a charge', () => {
  const skipped = types.filter((type) => !mail(type, { member: { status: 'ARCHIVED' } }));
  expect(skipped).toEqual(['TRIAL_ENDING', 'RENEWAL_REMINDED', 'PLAN_ENDING_ANNOUNCED']);
});

test.each([
  ['RENEWAL_ANNOUNCED', { held: true }, 'owed even if you cancel now', 'şimdi iptal etseniz de'],
  ['PRICE_RISE_ANNOUNCED', { held: true }, 'owed even if you cancel now', 'şimdi iptal etseniz de'],
  ['RENEWAL_REMINDED', { held: true }, '$30.00 is owed on that day', 'o gün $30,00 ödemeniz'],
  ['SUBSCRIPTION_RENEWED', { periodEnd: '2027-04-10', endsOn: '2027-04-10' }, 'your last period', 'son döneminizdir'],
  [
    'SUBSCRIPTION_RENEWED',
    { periodEnd: '2027-04-10', endsOn: '2027-05-10' },
    'ends on May 10',
    '10 Mayıs 2027 tarihinde sona',
  ],
])('%s with %o says what the contract holds the member to', (type, data, english, turkish) => {
  const { text } = mail(type, { data });
  expect(text).toContain(english);
  expect(text).not.toMatch(/do nothing|expires|It is automatic/);
  expect(mail(type, { data, tenant: { locale: 'tr' } }).text).toContain(turkish);
});

const payerOf = (brand) => ({
  id: 'mem_2',
  firstName: 'Payer',
  dependantIds: ['mem_1'],
  stripeCustomer: { account: 'acct_1', card: { brand, last4: '3000', blocked: false } },
});
const toPayer = (payer) => (sender, event, member) =>
  letterAbout(sender, event, { ...member, payerId: payer.id }, payer, payer);

/** Between them they reach each paragraph that a sample leaves out. */
const VARIANTS = [
  {},
  { held: true, committed: true, keepsBillingDay: false, stillToPay: usd(100), credit: usd(100), autoRenew: false },
  { final: true, daysLeft: -1, outcome: 'CANCELLED', afterLapse: true, endsOn: '2027-04-10', purpose: 'CANCEL' },
  { reversed: true, commitmentEnd: '2027-07-10', noticeDays: 30, cause: 'INVOICE_VOIDED', purpose: 'CARD' },
  { givenBack: { days: 3, periodEnd: '2027-04-13' } },
  { givenBack: { days: 3, credit: usd(300) } },
  { keepsBillingDay: true, rebranded: true, planType: 'PACK' },
];
const AS_IF_THEIR_OWN = {
  en: /your (Gold|membership|access|plan|(free )?trial|(current |new |last )?period|commitment|application|balance|freeze)|you (cannot book|had no|keep|stay|are (committed|now paid)|can (join|leave))/i,
  tr: /üyeliğiniz|erişiminiz|planınız|döneminiz|süreniz|taahhüdünüz|bakiyeniz|kaydınız|yapamazsınız|üye olabilirsiniz/i,
};

test.each(LOCALES)("a payer's letter in %s says whose membership it is, and never that it is theirs", (locale) => {
  for (const data of VARIANTS)
    for (const type of types.filter((type) => type !== 'MEMBER_UPDATED')) {
      const { subject, text } = mail(type, { data, tenant: { locale }, write: toPayer(payerOf('visa')) });
      expect(subject, type).toContain('Sample Member');
      expect(text, type).toContain('Sample Member');
      expect(`${subject} ${text}`, type).not.toMatch(AS_IF_THEIR_OWN[locale]);
    }
});

test.each(LOCALES)('no letter in %s tells someone who pays by debit of their card', (locale) => {
  const ofCards = ['MEMBER_UPDATED', 'CARD_CHANGED', 'CARD_EXPIRING'];
  const charge = { on: '2027-04-10', amount: usd(3000), last4: '3000', bank: true };
  for (const variant of VARIANTS)
    for (const type of types.filter((type) => !ofCards.includes(type))) {
      const data = { ...variant, charge, bank: true };
      const { subject, text } = mail(type, { data, tenant: { locale }, write: toPayer(payerOf('sepa_debit')) });
      expect(`${subject} ${text}`.replace(/or a card|veya kart|do=card/g, ''), type).not.toMatch(/card|kart/i);
    }
});

import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const START = '2027-01-31';
const END = '2028-03-31';

const plus = (date, duration) => String(Temporal.PlainDate.from(date).add(duration));
const monthsFrom = (date, count) => Array.from({ length: count }, (_, months) => plus(date, { months }));

const mailKinds = {
  welcome: /^Welcome/,
  trial: /trial of/,
  trialEnds: /trial ends/,
  notice: /^Upcoming/,
  reminder: /^Renewal reminder/,
  renewed: /is renewed/,
  back: /welcome back/,
  finalFailure: /^Final notice/,
  failure: /failed/,
};

/** Everything that happened to a member. A mail is its day, its kind, and the first amount that it names. */
async function historyOf(member) {
  const kindOf = (subject) => Object.keys(mailKinds).find((kind) => mailKinds[kind].test(subject)) ?? subject;
  const mails = (await member.mails()).map(
    ({ at, subject, text }) => `${at.slice(0, 10)} ${kindOf(subject)} ${Number(/\$([\d.]+\d)/.exec(text)?.[1] ?? 0)}`,
  );
  return {
    invoices: (await member.invoices()).map(
      ({ number, periodStart, total, status }) => `${number} ${periodStart} ${total} ${status}`,
    ),
    charges: (await member.charges()).map(({ at, amount, status }) => `${at.slice(0, 10)} ${amount / 100} ${status}`),
    mails: mails.toSorted(),
  };
}

const paid = (days, amount, first = 1) => days.map((day, n) => `${first + n} ${day} ${amount} PAID`);
const charged = (days, amount, status = 'succeeded') => days.map((day) => `${day} ${amount} ${status}`);
const mailed = (kind, days, amount) => days.map((day) => `${day} ${kind} ${amount}`);
const weekBefore = (days) => days.map((day) => plus(day, { days: -7 }));
const renewing = (days, amount) => [...mailed('notice', weekBefore(days), amount), ...mailed('renewed', days, amount)];

test('fourteen months of a gym: every invoice, charge and mail falls on its day, for its amount', {
  timeout: 400_000,
}, async () => {
  const { dues, gym } = await startGym({ settings: { taxRatePercent: 10, loyaltyTiers: [{ years: 1, percent: 20 }] } });
  const monthlyPlan = await gym.plan({ price: 50 });
  const monthly = await gym.join(monthlyPlan);
  const failing = await gym.join(monthlyPlan);
  const yearly = await gym.join(await gym.plan({ price: 500, durationValue: 12 }));
  const trial = await gym.join(await gym.plan({ price: 20, trialDays: 14 }));
  const manual = await gym.join(await gym.plan({ price: 100, durationValue: 6, autoRenew: false }));
  const free = await gym.join(await gym.plan({ price: 0 }));

  await failing.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-03-05');
  await failing.cardBehavesAs(CARDS.good);
  await dues.moveTo('2027-03-20');
  await failing.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-07-20');
  await manual.api.post('/membership/renew', {});
  await dues.moveTo('2028-03-01');
  await manual.api.post('/membership/renew', {});
  await dues.moveTo(END);

  // 10% tax is added throughout, and loyalty takes 20% off from the first anniversary.
  const months = monthsFrom(START, 15);
  const [firstYear, loyal] = [months.slice(0, 12), months.slice(12)];
  expect(await historyOf(monthly)).toEqual({
    invoices: [...paid(firstYear, 55), ...paid(loyal, 44, 13)],
    charges: [...charged(firstYear, 55), ...charged(loyal, 44)],
    mails: [`${START} welcome 55`, ...renewing(firstYear.slice(1), 55), ...renewing(loyal, 44)].toSorted(),
  });
  expect(await historyOf(yearly)).toEqual({
    invoices: [...paid([START], 550), ...paid(['2028-01-31'], 440, 2)],
    charges: [...charged([START], 550), ...charged(['2028-01-31'], 440)],
    mails: [`${START} welcome 550`, '2028-01-01 notice 440', ...renewing(['2028-01-31'], 440)],
  });
  const converted = monthsFrom('2027-02-14', 14);
  expect(await historyOf(trial)).toEqual({
    invoices: [...paid(converted.slice(0, 12), 22), ...paid(converted.slice(12), 17.6, 13)],
    charges: [...charged(converted.slice(0, 12), 22), ...charged(converted.slice(12), 17.6)],
    mails: [
      `${START} trial 22`,
      '2027-02-11 trialEnds 22',
      ...renewing(converted.slice(0, 12), 22),
      ...renewing(converted.slice(12), 17.6),
    ].toSorted(),
  });
  // Renewed early once, then lapsed beyond grace, which resets the years.
  expect(await historyOf(manual)).toEqual({
    invoices: paid([START, '2027-07-31', '2028-03-01'], 110),
    charges: charged([START, '2027-07-20', '2028-03-01'], 110),
    mails: [
      `${START} welcome 110`,
      ...mailed('reminder', ['2027-07-01', '2027-07-17'], 110),
      '2027-07-20 renewed 110',
      ...mailed('reminder', ['2028-01-01', '2028-01-17', '2028-01-24', '2028-01-30', '2028-01-31', '2028-02-07'], 88),
      '2028-03-01 back 110',
    ],
  });
  expect(await historyOf(free)).toEqual({
    invoices: paid(months, 0),
    charges: [],
    mails: [`${START} welcome 0`, ...mailed('renewed', months.slice(1), 0)],
  });
  expect(await historyOf(failing)).toEqual({
    invoices: [...paid([START, '2027-02-28'], 55), '3 2027-03-31 55 OPEN'],
    charges: [
      ...charged([START], 55),
      ...charged(['2027-02-28', '2027-03-03'], 55, 'failed'),
      ...charged(['2027-03-07'], 55),
      ...charged(['2027-03-31', '2027-04-03', '2027-04-07'], 55, 'failed'),
    ],
    mails: [
      `${START} welcome 55`,
      ...mailed('notice', ['2027-02-21', '2027-03-24'], 55),
      ...mailed('failure', ['2027-02-28', '2027-03-03', '2027-03-31', '2027-04-03'], 55),
      '2027-03-07 renewed 55',
      '2027-04-07 finalFailure 55',
    ].toSorted(),
  });
});

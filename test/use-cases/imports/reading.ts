import { importedStatus } from '../../../lib/rules/subscriptions/carry-over.ts';
import { understandFile } from '../../../lib/use-cases/imports/understand.ts';

const today = '2027-01-10';
const tenant = { locale: 'en', timeZone: 'America/New_York', defaultCurrency: 'USD', taxRatePercent: 0 };
const plan = (name, months, price) => ({
  id: name,
  name,
  type: 'SUBSCRIPTION',
  duration: { type: 'MONTHS', value: months },
  price,
  currency: 'USD',
});
export const club = { tenant, today, catalogue: [plan('Basic', 1, 3000), plan('Full', 12, 12_000)] };

export const rowsOf = async (file, options = {}) => (await understandFile(Buffer.from(file), options, club)).rows;
/** One member, from their cells by header. */
export const rowOf = async (cells, options) =>
  (await rowsOf(JSON.stringify([{ Name: 'Sample One', ...cells }]), options))[0];
export const causes = ({ warnings }) => warnings.map(({ cause }) => cause);
export const standing = ({ action, errors, membership }) =>
  action === 'error'
    ? `error in ${errors[0].field}`
    : membership && `${importedStatus(membership, today)} ${membership.end}`;
export const terms = ({ plan, membership }) =>
  `${plan.name}, ${plan.duration?.value ?? 'for'} ${plan.duration?.type ?? 'life'}, ${membership.paid} ${plan.currency}`;

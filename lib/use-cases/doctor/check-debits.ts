import { SCHEMES, type SchemeName } from '../../model/debit.ts';
import type { Services } from '../../platform/services.ts';
import { schemesLacking } from '../../stripe/setup.ts';
import { type Check, fail, pass, warn } from './check.ts';

const labels = (schemes: SchemeName[]) => schemes.map((name) => SCHEMES[name].label).join(', ');

/** Checkout silently leaves out a scheme that the account does not have on. */
export async function checkDebits(
  services: Services,
  name: string,
  account: string,
  schemes: SchemeName[],
): Promise<Check[]> {
  if (schemes.length === 0) return [];
  const lacking = await schemesLacking(services, account, schemes);
  if (!lacking)
    return [
      warn(name, `Dues may not ask whether Stripe has ${labels(schemes)} on.`, 'In Stripe, let the key read Accounts.'),
    ];
  return [
    lacking.length === 0
      ? pass(name, `Stripe has ${labels(schemes)} on.`)
      : fail(
          name,
          `The club offers ${labels(lacking)}, which Stripe does not have on.`,
          `Turn on ${lacking.join(', ')} in that account's payment methods, or take it out of the club's settings.`,
        ),
  ];
}

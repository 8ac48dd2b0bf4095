import type { Services } from '../../platform/services.ts';
import type { Table } from '../../platform/table/reads.ts';
import { allTenantIds } from '../../store/directory.ts';
import { readTenants } from '../tenants/list-tenants.ts';
import { type Check, fail, reasonOf } from './check.ts';
import { checkAws } from './check-aws.ts';
import { checkMail } from './check-mail.ts';
import { checkAppUrl, checkCharging, checkOperators, checkTenants } from './check-settings.ts';
import { checkStripe } from './check-stripe.ts';

const allTenants = async (table: Table) => readTenants(table, await allTenantIds(table));

/** Changes nothing. A service that is down fails its own check, and the others still run. */
export async function diagnose(services: Services, webhookUrls: string[]): Promise<Check[]> {
  const { tenants, all } = await allTenants(services.table).then(
    (all) => ({ tenants: checkTenants(all.length), all }),
    (error) => ({
      tenants: fail('tenants', `The table could not be read: ${reasonOf(error)}`, 'See that it exists and is active.'),
      all: [],
    }),
  );
  const [stripe, mail, aws] = await Promise.all([
    checkStripe(services, all, webhookUrls),
    services
      .readMailAccount()
      .then(checkMail, (error) => [
        fail('ses-sending', `SES could not be asked: ${reasonOf(error)}`, "See that the stack's region offers SES."),
      ]),
    checkAws(services.readAwsAccount),
  ]);
  return [
    checkAppUrl(services.appUrl()),
    checkOperators(services.operatorEmails()),
    checkCharging(services.chargingHeld()),
    tenants,
    ...stripe,
    ...mail,
    ...aws,
  ];
}

import type Stripe from 'stripe';
import { SCHEMES, type SchemeName } from '../model/debit.ts';
import type { SetupProblem } from '../model/tenant.ts';
import type { Services } from '../platform/services.ts';
import { OWN_ACCOUNT, onAccount, QUICK_LOOK } from '../platform/stripe.ts';
import { problemIn, refusalIn } from './failures.ts';

const NOTHING = 'dues_permission_check';

/**
 * What a restricted key needs, by the names in Stripe's dashboard. Each has a request that changes nothing: it names no
 * object that exists, so a key that has the permission gets a 400 or 404, and one that lacks it a 403.
 */
const PERMISSIONS: Record<string, `${'GET' | 'POST'} /${string}`> = {
  'Charges and Refunds: write': `POST /refunds/re_${NOTHING}`,
  'Checkout Sessions: write': `POST /checkout/sessions/cs_${NOTHING}/expire`,
  'Customer Portal: write': `POST /billing_portal/configurations/bpc_${NOTHING}`,
  'Customers: write': `POST /customers/cus_${NOTHING}`,
  'Disputes: read': `GET /disputes/du_${NOTHING}`,
  'Invoices: write': `POST /invoices/in_${NOTHING}/void`,
  'Payment Intents: write': `POST /payment_intents/pi_${NOTHING}`,
  'Payment Method Configurations: write': `POST /payment_method_configurations/pmc_${NOTHING}`,
  'Payment Methods: read': `GET /payment_methods/pm_${NOTHING}`,
  'Prices: write': `POST /prices/price_${NOTHING}`,
  'Products: write': `POST /products/prod_${NOTHING}`,
  'Setup Intents: read': `GET /setup_intents/seti_${NOTHING}`,
  'Subscriptions: write': `POST /subscriptions/sub_${NOTHING}`,
};

async function missingPermissions(services: Services, account: string): Promise<string[]> {
  const { client, restricted } = await services.stripe();
  const lacks = async ([name, request]: [string, string]) => {
    const [method = '', path] = request.split(' ');
    try {
      await client.rawRequest(method, `/v1${path}`, undefined, { ...onAccount(account), ...QUICK_LOOK });
    } catch (error) {
      if (problemIn(error) === 'PERMISSION') return [name];
      if (!refusalIn(error)) throw error;
    }
    return [];
  };
  return restricted ? (await Promise.all(Object.entries(PERMISSIONS).map(lacks))).flat() : [];
}

/** `charges_enabled` also holds for a connected account that may only be paid out to. Older ones list no capabilities. */
const takesCards = ({ capabilities: can = {} }: Stripe.Account): boolean =>
  Object.keys(can).length === 0 || can.card_payments === 'active' || can.legacy_payments === 'active';

/** Null when a restricted key may not read the account, which it need not. */
async function canCharge(services: Services, account: string): Promise<boolean | null> {
  const { client, livemode, restricted } = await services.stripe();
  try {
    const seen = await client.v1.accounts.retrieveCurrent({}, { ...onAccount(account), ...QUICK_LOOK });
    // One's own account takes test payments before it is activated.
    return account === OWN_ACCOUNT ? seen.charges_enabled || !livemode : seen.charges_enabled && takesCards(seen);
  } catch (error) {
    if (restricted && problemIn(error) === 'PERMISSION') return null;
    throw error;
  }
}

/** Those of the schemes that an account cannot take. Null when a restricted key may not read the account. */
export async function schemesLacking(
  services: Services,
  account: string,
  schemes: SchemeName[],
): Promise<SchemeName[] | null> {
  const { client } = await services.stripe();
  const options = { ...onAccount(account), ...QUICK_LOOK };
  try {
    const [{ capabilities }, { data: lists }] = await Promise.all([
      client.v1.accounts.retrieveCurrent({}, options),
      client.v1.paymentMethodConfigurations.list({ limit: 100 }, options),
    ]);
    // Checkout offers what the account's default list has on, and can take. Without a list, the capability says that.
    const defaults = lists.filter(({ is_default, active }) => is_default && active);
    const isOn = (name: SchemeName) =>
      defaults.length > 0
        ? defaults.some((list) => list[name]?.available)
        : capabilities?.[SCHEMES[name].capability] === 'active';
    return schemes.filter((name) => !isOn(name));
  } catch (error) {
    if (problemIn(error) === 'PERMISSION') return null;
    throw error;
  }
}

export interface Standing {
  problem: SetupProblem | null;
  canCharge: boolean | null;
  /** The permissions that the key lacks on this account. */
  missing: string[];
}

/** Asks whether Dues can work in an account. It changes nothing, and throws if Stripe is not answering. */
export async function examineAccount(services: Services, account: string): Promise<Standing> {
  try {
    const [charges, missing] = await Promise.all([canCharge(services, account), missingPermissions(services, account)]);
    const lacking = missing.length > 0 ? 'PERMISSION' : null;
    return { problem: charges === false ? 'CANNOT_CHARGE' : lacking, canCharge: charges, missing };
  } catch (error) {
    const problem = problemIn(error);
    if (!problem) throw error;
    return { problem, canCharge: false, missing: [] };
  }
}

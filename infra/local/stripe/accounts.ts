import * as z from 'zod';
import { SCHEMES } from './banks.ts';
import { APPLICATION, Books, PLATFORM, type World } from './books.ts';
import { endpoint } from './endpoint.ts';
import { badRequest, SimulatorError } from './errors.ts';
import type { Scheme } from './objects.ts';

export const accountChangeSchema = z.strictObject({
  account: z.string().default(PLATFORM),
  connected: z.boolean().optional(),
  chargesEnabled: z.boolean().optional(),
  takesCards: z.boolean().optional(),
  /** The schemes of direct debit that it has on. At first it has them all. */
  debits: z.array(z.enum(SCHEMES)).optional(),
  objectsLeftIn: z.enum(['live', 'test']).nullish(),
});

/** An account that may only be paid out to has `charges_enabled` too, but not the capability `card_payments`. */
type Standing = { connected: boolean; chargesEnabled: boolean; takesCards: boolean; debits?: Scheme[] };

const standings = (books: Books) => books.hidden<Standing>('accounts');

const standingOf = (books: Books): Standing => ({
  connected: true,
  chargesEnabled: true,
  takesCards: true,
  ...standings(books).get(books.account),
});

/** Every other `acct_…` id is a connected account. */
const STRANGER = 'acct_1DuesRehearsal00';

export const isConnected = (books: Books): boolean =>
  books.account === PLATFORM ||
  (books.account.startsWith('acct_') && books.account !== STRANGER && standingOf(books).connected);

/** The own account has never signed up for Connect. */
export const leaveConnect = (world: World): void => void world.journal.shelf('stripe-connect').set('off', true);

export function refusalOfConnect({ world, account }: Books): SimulatorError | null {
  if (account === PLATFORM || !world.journal.shelf('stripe-connect').get('off')) return null;
  return new SimulatorError(403, 'Only a Connect platform can work with other accounts.', {
    type: 'invalid_request_error',
    code: 'platform_account_required',
  });
}

export const noAccess = ({ account }: Books) =>
  new SimulatorError(403, `The key has no access to account '${account}'. It may have been revoked.`, {
    type: 'invalid_request_error',
    code: 'account_invalid',
  });

export const schemesOn = (books: Books): Scheme[] => standingOf(books).debits ?? SCHEMES;

const capabilityOf = (scheme: Scheme) => `${scheme === 'us_bank_account' ? 'us_bank_account_ach' : scheme}_payments`;

export function requireCharges(books: Books): void {
  const { chargesEnabled, takesCards } = standingOf(books);
  if (!chargesEnabled) throw badRequest('This account cannot make charges at present.');
  if (!takesCards) throw badRequest('A charge on a connected account needs the capability card_payments.');
}

/** A club disconnects from the platform or comes back, or Stripe restricts it. Its subscriptions go on billing. */
export function changeAccount(world: World, change: z.output<typeof accountChangeSchema>): Standing {
  const books = new Books(world, change.account);
  const before = standingOf(books);
  const { account, connected = before.connected, chargesEnabled = before.chargesEnabled } = change;
  const { takesCards = before.takesCards, debits = before.debits, objectsLeftIn } = change;
  if (account === PLATFORM && !connected) throw badRequest('Only a connected account can disconnect.', 'account');
  const application = { id: APPLICATION, object: 'application' };
  if (before.connected && !connected) world.announce(account, 'account.application.deauthorized', application);
  if (objectsLeftIn !== undefined) books.leaveIn(objectsLeftIn);
  const after = standings(books).set(account, { connected, chargesEnabled, takesCards, debits });
  if (!before.connected && connected) world.announce(account, 'account.application.authorized', application);
  return after;
}

export const accountEndpoints = [
  endpoint('GET /v1/account', {}, (books) => ({
    id: books.account === PLATFORM ? 'acct_platform' : books.account,
    object: 'account',
    charges_enabled: standingOf(books).chargesEnabled,
    capabilities: {
      transfers: 'active',
      ...(standingOf(books).takesCards && { card_payments: 'active' }),
      ...Object.fromEntries(schemesOn(books).map((scheme) => [capabilityOf(scheme), 'active'])),
    },
    default_currency: 'usd',
  })),
];

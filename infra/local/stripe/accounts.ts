import * as z from 'zod';
import { APPLICATION, Books, PLATFORM, type World } from './books.ts';
import { endpoint } from './endpoint.ts';
import { badRequest, SimulatorError } from './errors.ts';

export const accountChangeSchema = z.strictObject({
  account: z.string().default(PLATFORM),
  connected: z.boolean().optional(),
  chargesEnabled: z.boolean().optional(),
});

type Standing = { connected: boolean; chargesEnabled: boolean };

const standings = (books: Books) => books.hidden<Standing>('accounts');

const standingOf = (books: Books): Standing =>
  standings(books).get(books.account) ?? { connected: true, chargesEnabled: true };

/** Every other `acct_…` id is a connected account. */
const STRANGER = 'acct_1DuesRehearsal00';

export const isConnected = (books: Books): boolean =>
  books.account === PLATFORM ||
  (books.account.startsWith('acct_') && books.account !== STRANGER && standingOf(books).connected);

export const noAccess = ({ account }: Books) =>
  new SimulatorError(403, `The key has no access to account '${account}'. It may have been revoked.`, {
    type: 'invalid_request_error',
    code: 'account_invalid',
  });

export function requireCharges(books: Books): void {
  if (!standingOf(books).chargesEnabled) throw badRequest('This account cannot make charges at present.');
}

/** A club disconnects from the platform or comes back, or Stripe restricts it. Its subscriptions go on billing. */
export function changeAccount(world: World, change: z.output<typeof accountChangeSchema>): Standing {
  const books = new Books(world, change.account);
  const before = standingOf(books);
  const { account, connected = before.connected, chargesEnabled = before.chargesEnabled } = change;
  if (account === PLATFORM && !connected) throw badRequest('Only a connected account can disconnect.', 'account');
  const application = { id: APPLICATION, object: 'application' };
  if (before.connected && !connected) world.announce(account, 'account.application.deauthorized', application);
  const after = standings(books).set(account, { connected, chargesEnabled });
  if (!before.connected && connected) world.announce(account, 'account.application.authorized', application);
  return after;
}

export const accountEndpoints = [
  endpoint('GET /v1/account', {}, (books) => ({
    id: books.account === PLATFORM ? 'acct_platform' : books.account,
    object: 'account',
    charges_enabled: standingOf(books).chargesEnabled,
    default_currency: 'usd',
  })),
];

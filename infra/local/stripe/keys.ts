import { isConnected, noAccess, refusalOfConnect } from './accounts.ts';
import { type Books, newId, type World } from './books.ts';
import { SimulatorError } from './errors.ts';

export const SECRET_KEY = 'sk_test_simulated';

/** What each restricted key lacks, as the first part of a path. `refunds` is all access, `refunds:write` only writing. */
const restrictedKeys = ({ journal }: World) => journal.shelf<string[]>('stripe-restricted-keys');

export function restrictedKey(world: World, lacks: string[]): string {
  const key = newId('rk_test');
  restrictedKeys(world).set(key, lacks);
  return key;
}

/** Stripe checks the key, the account and the permission before it looks at the request. */
export function refusalOfKey(books: Books, authorization = '', method: string, url: string): SimulatorError | null {
  const key = authorization.replace(/^Bearer /, '');
  const lacks = key === SECRET_KEY ? [] : restrictedKeys(books.world).get(key);
  const type = 'invalid_request_error';
  if (!lacks) return new SimulatorError(401, 'Invalid API key.', { type });
  const noPlatform = refusalOfConnect(books);
  if (noPlatform) return noPlatform;
  if (!isConnected(books)) return noAccess(books);
  const resource = url.split(/[/?]/)[2];
  const denied = lacks.includes(`${resource}`) || (method !== 'GET' && lacks.includes(`${resource}:write`));
  return denied ? new SimulatorError(403, 'The key lacks the permission for this endpoint.', { type }) : null;
}

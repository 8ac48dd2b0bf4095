import type { Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { allowsAll, type Reach } from './reach.ts';

export class NotAllowed extends Error {}

type Names = Record<keyof Pick<Resolver, 'resolve4' | 'resolve6'>, (hostname: string) => Promise<string[]>>;

/** IPv4 wherever there is a choice, since a Lambda function outside a VPC has no route to anything else. */
const addressesOf = (names: Names, hostname: string) =>
  names.resolve4(hostname).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENODATA') throw error;
    return names.resolve6(hostname);
  });

/**
 * The socket connects to the very addresses that were judged, so a name cannot change in between. `dns.lookup` would
 * not do: it runs two at a time, so one silent name server would hold up other endpoints, and the calls to AWS.
 */
export const lookUpWithin =
  (reach: Reach, names: Names): LookupFunction =>
  (hostname, options, done) =>
    void addressesOf(names, hostname).then(
      (addresses) => {
        const found = addresses.map((address) => ({ address, family: isIP(address) }));
        if (!allowsAll(reach, found)) done(new NotAllowed(`${hostname} is not on a public address`), []);
        else done(null, options.all ? found : (found[0]?.address ?? ''), found[0]?.family);
      },
      (error) => done(error, []),
    );

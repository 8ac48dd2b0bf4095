import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

/** Where requests may go. A name can point anywhere, and elsewhere tomorrow, so its addresses are judged on connecting. */
export interface Reach {
  objectionTo(url: URL): string | null;
  allows(address: string): boolean;
}

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

/** An IPv6 address that wraps an IPv4 one is not public, whatever it wraps. */
export function isPublicAddress(address: string): boolean {
  if (!isIP(address) || address.includes('%')) return false;
  const parsed = ipaddr.parse(address);
  return parsed.range() === 'unicast' && (!(parsed instanceof ipaddr.IPv6) || parsed.match(GLOBAL_IPV6));
}

const PRIVATE_NAME = /^[^.]*$|\.(localhost|local|localdomain|internal|home\.arpa)$/;

export const PUBLIC_HTTPS: Reach = {
  objectionTo({ protocol, hostname }) {
    if (protocol !== 'https:') return 'must start with https://';
    // The URL parser has already turned every other spelling of an address into the usual one.
    const host = hostname.replace(/^\[|\]$|\.+$/g, '');
    const isPublic = isIP(host) ? isPublicAddress(host) : !PRIVATE_NAME.test(host);
    return isPublic ? null : 'must be on the public internet, not on a private or local address';
  },
  allows: isPublicAddress,
};

/** A name is refused if any of its addresses is, so that it does not matter which one is tried. */
export const allowsAll = ({ allows }: Reach, found: { address: string }[]): boolean =>
  found.length > 0 && found.every(({ address }) => allows(address));

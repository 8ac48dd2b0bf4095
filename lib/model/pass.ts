import { sha256, type TenantId, tenantTag } from '../platform/ids.ts';

// A pass is `DUES`, its club's tag and 96 random bits. It has only letters and digits that a keyboard-style scanner
// types alike on the common layouts.

export const newPassCode = (tenantId: TenantId, randomness: string): string =>
  `DUES${tenantTag(tenantId)}${sha256(randomness).slice(0, 24)}`.toUpperCase();

/** A scanner's capitals follow the Caps Lock key. */
export const passCodeOf = (scanned: string): string => scanned.trim().toUpperCase();

export function isForeignPass(code: string, tenantId: TenantId): boolean {
  const tag = /^DUES([0-9A-F]{8})[0-9A-F]{24}$/.exec(code)?.[1];
  return tag !== undefined && tag.toLowerCase() !== tenantTag(tenantId);
}

import type { Tenant } from '../../model/tenant.ts';
import { KB } from '../../platform/http/body-limits.ts';
import { sha256 } from '../../platform/ids.ts';
import { readImage } from '../../platform/images.ts';
import { found, Refusal } from '../../platform/refusal.ts';
import { put, remove, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { type Logo, logos } from '../../store/logo-items.ts';
import { tenants } from '../../store/tenant-items.ts';

/** In base64 this still fits one item of the table. */
const MOST_BYTES = 256 * KB;
/** A PNG is unpacked for each PDF that shows it. */
const MOST_PIXELS_A_SIDE = 2000;

type Picture = Pick<Logo, 'type' | 'base64' | 'hash'>;

const tooLarge = () =>
  new Refusal(
    'tooLarge',
    'LOGO_TOO_LARGE',
    `This logo is too large. Use one of at most ${MOST_BYTES / KB} KB, and ${MOST_PIXELS_A_SIDE} pixels a side.`,
  );

function pictureOf(file: Buffer): Picture {
  const image = readImage(file);
  if (image && (file.length > MOST_BYTES || Math.max(image.width, image.height) > MOST_PIXELS_A_SIDE)) throw tooLarge();
  if (!image?.width || !image.height || !image.isWhole())
    throw new Refusal('invalid', 'NOT_A_LOGO', 'This file is not a PNG or JPEG picture, or is damaged. Use another.');
  const base64 = file.toString('base64');
  return { type: image.type, base64, hash: sha256(base64).slice(0, 16) };
}

/** Null removes the logo. */
export function setLogo(context: Context, file: Buffer | null): Promise<Tenant> {
  const { store } = context;
  const picture = file && pictureOf(file);
  const logoHash = picture?.hash ?? null;
  return retryOnConflict(async () => {
    const [stored, old] = await Promise.all([store.get(tenants, {}), store.get(logos, {})]);
    const before = found(stored, 'tenant');
    if (before.logoHash === logoHash) return before;
    const after = { ...before, logoHash };
    await store.commit([
      put(tenants, after),
      ...(picture ? [put(logos, { kind: 'logo', version: old?.version ?? 0, ...picture })] : []),
      ...(old && !picture ? [remove(logos, old)] : []),
      tenantEvent(context, 'TENANT_UPDATED', { changes: { logo: { from: before.logoHash, to: logoHash } } }),
    ]);
    return after;
  });
}

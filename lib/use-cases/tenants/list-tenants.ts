import type { Tenant } from '../../model/tenant.ts';
import type { TenantId } from '../../platform/ids.ts';
import { itemKey, locate } from '../../platform/table/collection.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import { readItems, type Table } from '../../platform/table/reads.ts';
import { allTenantIds } from '../../store/directory.ts';
import { openItem } from '../../store/open-item.ts';
import { tenants } from '../../store/tenant-items.ts';

export async function readTenants(table: Table, ids: TenantId[]): Promise<Tenant[]> {
  const keys = ids.map((id) => itemKey(id, locate(tenants, {})));
  return (await readItems(table, keys)).flatMap((item) => (item ? [openItem<Tenant>(item)] : []));
}

/** For the operator alone. In the order of their ids. */
export async function listTenants(table: Table, request: PageRequest): Promise<Page<Tenant>> {
  const all = (await allTenantIds(table)).map((id) => ({ id }));
  const { data, nextCursor } = pageOfList(all, request);
  const ids = data.map(({ id }) => id);
  return { data: await readTenants(table, ids), nextCursor };
}

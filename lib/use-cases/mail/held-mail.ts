import type { Tenant } from '../../model/tenant.ts';
import { DAY, elapsed, type Instant } from '../../platform/calendar.ts';
import { idFromStripe } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { put, retryOnConflict, type Write } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenants } from '../../store/tenant-items.ts';
import { completingWrites, nobody, openingWrites } from '../tasks/club-task.ts';

// While SES's setup holds a club's mail back, its staff have one task that says so.

const taskIdSince = (context: Context, since: Instant) => idFromStripe('task', nobody(context), `mail ${since}`);

function changeTenant({ store }: Context, writesFor: (tenant: Tenant) => Promise<Write[]>): Promise<void> {
  return retryOnConflict(async () => store.commit(await writesFor(found(await store.get(tenants, {}), 'tenant'))));
}

/** `mail` names one mail to one recipient. */
export async function noteMailHeld(context: Context, mail: string): Promise<void> {
  if (context.tenant.mailHeld) return;
  await changeTenant(context, async (tenant) => {
    if (tenant.mailHeld) return [];
    const since = context.services.now();
    const task = { id: taskIdSince(context, since), about: tenant.id, amount: null, note: null };
    return [
      put(tenants, { ...tenant, mailHeld: { since, mail } }),
      ...(await openingWrites(context, { ...task, taskKind: 'MAIL_SETUP' })),
    ];
  });
}

/** A new SES account takes mail for a few addresses, so at first only the mail that was held shows that all is well. */
export async function noteMailSent(context: Context, mail: string): Promise<void> {
  const isOver = (held: NonNullable<Tenant['mailHeld']>) =>
    held.mail === mail || elapsed(held.since, context.services.now()) > DAY;
  if (!context.tenant.mailHeld || !isOver(context.tenant.mailHeld)) return;
  await changeTenant(context, async ({ mailHeld, ...tenant }) =>
    mailHeld && isOver(mailHeld)
      ? [put(tenants, tenant), ...(await completingWrites(context, taskIdSince(context, mailHeld.since)))]
      : [],
  );
}

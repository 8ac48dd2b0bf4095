import { SYSTEM } from '../../model/actor.ts';
import { logoUrlOf } from '../../model/brand.ts';
import type { Event } from '../../model/event.ts';
import type { Staff } from '../../model/people.ts';
import type { Id } from '../../platform/ids.ts';
import { lazy } from '../../platform/lazy.ts';
import { addLogFields } from '../../platform/log.ts';
import type { Services } from '../../platform/services.ts';
import { locate } from '../../platform/table/collection.ts';
import { locateMemberOf, members } from '../../store/account-items.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { events } from '../../store/event-items.ts';
import { listStaff } from '../../store/people-items.ts';
import { appLink } from '../accounts/app-link.ts';
import { enclosureOf } from './enclosure.ts';
import { type Letter, layOut } from './layout.ts';
import {
  endpointWarning,
  invitation,
  invitationToMember,
  letterToAdmins,
  stripeWarning,
  welcomeToOwner,
} from './letters.ts';
import { isMailed, type MailMessage } from './mail-queue.ts';
import { type Envelope, envelopesAbout, envelopesOnPayer } from './member-envelopes.ts';
import { sendOnce } from './send-once.ts';

const forAdmins = (staff: Staff[], letter: Letter): Envelope[] =>
  staff
    .filter(({ role }) => role === 'OWNER' || role === 'ADMIN')
    .map(({ email }) => ({ audience: 'STAFF', to: email, letter }));

async function envelopesFor(context: Context, event: Event, staff: () => Promise<Staff[]>): Promise<Envelope[]> {
  const sender = {
    tenant: context.tenant,
    logoUrl: logoUrlOf(context.tenant, context.services),
    linkTo: (path: string) => appLink(context, path),
  };
  if (event.type === 'STAFF_INVITED') return [{ audience: 'STAFF', ...invitation(sender, event) }];
  if (event.type === 'TENANT_CREATED') return [{ audience: 'STAFF', ...welcomeToOwner(sender, event) }];
  if (event.type === 'INVITATION_SENT') {
    const invited = await context.store.get(members, { id: event.data.memberId as Id<'mem'> });
    const to = invited?.email;
    return to ? [{ audience: 'MEMBER', to, letter: invitationToMember(sender, invited, to) }] : [];
  }
  if (event.type === 'TENANT_STRIPE_BROKEN') return forAdmins(await staff(), stripeWarning(sender, event));
  if (event.type === 'WEBHOOK_ENDPOINT_DISABLED') {
    const owners = (await staff()).filter(({ role }) => role === 'OWNER');
    return forAdmins(owners, endpointWarning(sender, event));
  }
  if (event.type === 'PAYER_CHANGED') return envelopesOnPayer(context, sender, event);
  if (!isMailed(event)) return [];
  const member = await context.store.get(members, { id: event.memberId });
  if (!member) return [];

  const envelopes = await envelopesAbout(context, sender, event, member);
  const toAdmins = letterToAdmins(sender, event, member);
  return toAdmins ? [...envelopes, ...forAdmins(await staff(), toAdmins)] : envelopes;
}

function earliestOwner(staff: Staff[]): string | null {
  const owners = staff.filter(({ role }) => role === 'OWNER');
  return owners.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))[0]?.email ?? null;
}

export async function deliverMail(services: Services, { tenantId, eventId }: MailMessage): Promise<void> {
  addLogFields({ eventId });
  const needed = [locate(events, { id: eventId }), ...locateMemberOf(eventId)];
  const context = await openTenant(services, tenantId, SYSTEM, needed);
  const event = await context.store.get(events, { id: eventId });
  if (!event) return;
  const staff = lazy(() => listStaff(context));

  const envelopes = await envelopesFor(context, event, staff).catch(async (error: unknown) => {
    // The undo of an import can remove the member while their letter is being written.
    if (event.memberId && !(await context.store.get(members, { id: event.memberId }))) return [];
    throw error;
  });

  // Everyone is tried before the message fails. Its next delivery skips those who have their mail.
  const failures: unknown[] = [];
  for (const { audience, to, letter, encloses, onceFor = eventId } of envelopes) {
    const replyTo = context.tenant.replyToEmail ?? earliestOwner(await staff());
    const enclosure = encloses ? await enclosureOf(context, event) : null;
    const words = layOut({ ...letter, figures: enclosure?.figures });
    const mail = {
      senderName: context.tenant.name,
      to,
      replyTo,
      ...words,
      attachments: enclosure ? [enclosure.file] : [],
    };
    await sendOnce(context, onceFor, audience, mail).catch((error: unknown) => failures.push(error));
  }
  if (failures.length > 0) throw failures[0];
}

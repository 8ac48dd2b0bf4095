import { inkOf } from '../../model/brand.ts';
import { schemeOf } from '../../model/debit.ts';
import type { TenantEvent } from '../../model/event.ts';
import { customerOf, fullName, type Member, usableCard } from '../../model/member.ts';
import type { StaffRole } from '../../model/people.ts';
import type { Locale, SetupProblem, Tenant } from '../../model/tenant.ts';
import { formatsFor } from '../../platform/formats.ts';
import { type Action, memberActions, pathOf } from './actions.ts';
import { en } from './en/wording.ts';
import type { Letter } from './layout.ts';
import type { MailedEvent, PayerChanged } from './mail-queue.ts';
import { tr } from './tr/wording.ts';
import type { FamilyLetters, Tie, Words, Writer } from './wording.ts';

const wordings = { en, tr } satisfies Record<Locale, unknown>;

export interface Sender {
  tenant: Tenant;
  logoUrl: string | null;
  linkTo(path: string): string;
}

function writerFor(tenant: Tenant, payer?: Member): Writer {
  const saved = payer && customerOf(payer, tenant)?.card;
  return {
    ...formatsFor(tenant.locale),
    club: tenant.name,
    canCharge: tenant.features.includes('AUTOMATED_BILLING') && Boolean(payer && usableCard(payer, tenant)),
    paysByBank: Boolean(saved && schemeOf(saved)),
    paysForOthers: Boolean(payer?.dependantIds?.length),
  };
}

function letter(
  { tenant, logoUrl, linkTo }: Sender,
  { subject, paragraphs }: Words,
  actions: Action[],
  { about, reader }: { about: Member | null; reader: Member | null },
): Letter {
  const wording = wordings[tenant.locale];
  const isPayers = reader !== null && about?.payerId === reader.id;
  return {
    locale: tenant.locale,
    club: tenant.name,
    ink: inkOf(tenant),
    logoUrl,
    subject,
    paragraphs: [
      wording.greeting(reader?.firstName ?? null),
      ...paragraphs.filter((paragraph): paragraph is string => Boolean(paragraph)),
    ],
    links: actions.map((action) => ({
      label: isPayers && action === 'manage' ? wording.family.manageTheirs : wording.actions[action],
      url: linkTo(pathOf(action, about, reader)),
    })),
    footer: [wording.footer(tenant.name), ...(tenant.address ? [tenant.address.replace(/\s*\n\s*/g, ', ')] : [])],
  };
}

function isUnwanted(event: MailedEvent, member: Member): boolean {
  // An enrolment that was over before staff entered it is bookkeeping, not a welcome.
  if (event.type === 'SUBSCRIPTION_STARTED') return event.data.alreadyOver === true;
  // A dependant's address is on no invoice.
  if (event.type === 'MEMBER_UPDATED') return Boolean(member.payerId);
  if (member.status !== 'ARCHIVED') return false;
  // An archived member is not asked to renew, but is still warned of a charge.
  if (event.type === 'TRIAL_ENDING') return event.data.charge === null;
  return event.type === 'RENEWAL_REMINDED' || event.type === 'PLAN_ENDING_ANNOUNCED';
}

/** A payer has several people's mail, so both its subject and its text name the one whom it is about. */
function naming(dependant: string, { subject, paragraphs }: Words, family: FamilyLetters): Words {
  const names = (text: Words['paragraphs'][number]) => typeof text === 'string' && text.includes(dependant);
  return {
    subject: names(subject) ? subject : family.subjectFor(dependant, subject),
    paragraphs: paragraphs.some(names) ? paragraphs : [family.isAbout(dependant), ...paragraphs],
  };
}

/** `reader` is the member, or whoever pays for them. A dependant's own copy has nothing to press that spends money. */
export function letterAbout(
  sender: Sender,
  event: MailedEvent,
  member: Member,
  reader: Member,
  payer: Member,
): Letter | null {
  const { tenant } = sender;
  if (isUnwanted(event, member)) return null;
  const wording = wordings[tenant.locale];
  const write = wording.toMember[event.type] as (data: unknown, writer: Writer) => Words;
  const inFamily = payer.id === member.id ? undefined : reader.id === payer.id ? 'PAYER' : 'DEPENDANT';
  const dependant = reader.id === member.id ? null : fullName(member);
  const writer = writerFor(tenant, payer);
  const words = write(event.data, { ...writer, ...wording.person(dependant), inFamily });
  const addressed = dependant ? naming(dependant, words, wording.family) : words;
  return letter(sender, addressed, reader.id === payer.id ? memberActions(event, writer) : ['manage'], {
    about: member,
    reader,
  });
}

/** One for the member, and one each for the payer who was and the payer who is. */
export function letterOnPayer(
  sender: Sender,
  { data }: PayerChanged,
  member: Member,
  reader: Member,
  tie: Tie,
): Letter {
  const { family } = wordings[sender.tenant.locale];
  const writer = { ...writerFor(sender.tenant), ...tie };
  const forMember = data.to ? family.paidFor : family.onYourOwn;
  const forPayer = reader.id === data.to ? family.nowPaying : family.noLongerPaying;
  const words = (reader.id === member.id ? forMember : forPayer)(data, writer);
  return letter(sender, words, ['manage'], { about: member, reader });
}

export function letterToAdmins(sender: Sender, { type, data }: MailedEvent, member: Member): Letter | null {
  const { toStaff } = wordings[sender.tenant.locale];
  const writer = { ...writerFor(sender.tenant), member: fullName(member) };
  const reader = { about: member, reader: null };
  if (type === 'RENEWAL_FAILED') return letter(sender, toStaff[type](data, writer), ['member', 'inbox'], reader);
  if (type === 'CANCELLATION_REQUESTED')
    return letter(sender, toStaff[type](data, writer), ['inbox', 'member'], reader);
  return null;
}

export function invitation(sender: Sender, { data }: TenantEvent): { to: string; letter: Letter } {
  const invited = data as { email: string; role: StaffRole };
  const words = wordings[sender.tenant.locale].toStaff.STAFF_INVITED(invited, writerFor(sender.tenant));
  return { to: invited.email, letter: letter(sender, words, ['signIn'], { about: null, reader: null }) };
}

export function welcomeToOwner(sender: Sender, { data }: TenantEvent): { to: string; letter: Letter } {
  const { ownerEmail } = data as { ownerEmail: string };
  const words = wordings[sender.tenant.locale].toStaff.TENANT_CREATED({ ownerEmail }, writerFor(sender.tenant));
  // The usual footer would have the owner write to themselves.
  return { to: ownerEmail, letter: { ...letter(sender, words, ['setUp'], { about: null, reader: null }), footer: [] } };
}

export function invitationToMember(sender: Sender, member: Member, email: string): Letter {
  const words = wordings[sender.tenant.locale].memberInvitation(email, sender.tenant.name);
  return letter(sender, words, ['manage'], { about: member, reader: member });
}

export function stripeWarning(sender: Sender, { data }: TenantEvent): Letter {
  const { toStaff } = wordings[sender.tenant.locale];
  const words = toStaff.TENANT_STRIPE_BROKEN(data as { problem: SetupProblem }, writerFor(sender.tenant));
  return letter(sender, words, ['inbox'], { about: null, reader: null });
}

export function endpointWarning(sender: Sender, { data }: TenantEvent): Letter {
  const { toStaff } = wordings[sender.tenant.locale];
  const facts = { host: String(data.host), isGone: data.disabledReason === 'GONE' };
  const words = toStaff.WEBHOOK_ENDPOINT_DISABLED(facts, writerFor(sender.tenant));
  return letter(sender, words, ['webhooks'], { about: null, reader: null });
}

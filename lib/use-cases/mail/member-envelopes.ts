import { fullName, type Member } from '../../model/member.ts';
import { type Id, isId, memberRecordId } from '../../platform/ids.ts';
import { accountRecords, members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { signIns } from '../../store/people-items.ts';
import { documentOf } from './document-of.ts';
import type { Letter } from './layout.ts';
import { letterAbout, letterOnPayer, type Sender } from './letters.ts';
import type { MailedEvent, MailedType, PayerChanged } from './mail-queue.ts';
import { withLinks } from './mailed-links.ts';
import type { Audience } from './send-once.ts';

export interface Envelope {
  audience: Audience;
  to: string;
  letter: Letter;
  /** It carries the event's document, if there is one. */
  encloses?: boolean;
  /** What it is sent once for, where that is not its event. */
  onceFor?: Id<'evt'> | undefined;
}

/** A dependant who has an email hears of these too, since they bear on access. All else goes to the payer alone. */
const ALSO_TO_DEPENDANT: MailedType[] = [
  'SUBSCRIPTION_FROZEN',
  'SUBSCRIPTION_RESUMED',
  'FREEZE_PLANNED',
  'FREEZE_REFUSED',
  'FREEZE_WITHDRAWN',
  'CANCELLATION_SCHEDULED',
  'CANCELLATION_UNDONE',
  'SUBSCRIPTION_CANCELLED',
  'CANCELLATION_REQUESTED',
  'REQUEST_REJECTED',
];

/** A receipt or a refund goes to whoever paid, even if the family has changed since. */
async function payerFor({ store }: Context, event: MailedEvent, member: Member): Promise<Member | null> {
  const id = 'invoiceId' in event.data && documentOf(event) && member.payerChanges ? event.data.invoiceId : null;
  const invoice = id && isId('inv', id) ? await store.get(accountRecords, { id }) : null;
  const { payerId } = invoice?.kind === 'invoice' ? invoice : event;
  return payerId && event.type !== 'CARD_CHANGED' ? store.get(members, { id: payerId }) : member;
}

/** Each renewal in a family notices that the one card is expiring. */
const onceFor = ({ type, data }: MailedEvent, payer: Member) =>
  type === 'CARD_EXPIRING' ? memberRecordId('evt', payer.id, `expiry-${data.last4}-${data.expiresOn}`) : undefined;

export async function envelopesAbout(
  context: Context,
  sender: Sender,
  event: MailedEvent,
  member: Member,
): Promise<Envelope[]> {
  const payer = await payerFor(context, event, member);
  if (!payer) return [];
  const envelopes: Envelope[] = [];
  const main = payer.email && letterAbout(sender, event, member, payer, payer);
  if (main && payer.email) {
    const stillPays = payer.id === (member.payerId ?? member.id);
    const letter = stillPays ? await withLinks(context, event, member, payer, main) : { ...main, links: [] };
    envelopes.push({ audience: 'MEMBER', to: payer.email, letter, encloses: true, onceFor: onceFor(event, payer) });
  }
  const to = ALSO_TO_DEPENDANT.includes(event.type) && member.email !== payer.email && member.email;
  const copy = to && letterAbout(sender, event, member, member, payer);
  return to && copy ? [...envelopes, { audience: 'MEMBER', to, letter: copy }] : envelopes;
}

/** A payer who adds a dependant needs no telling, but whoever has the address that they gave does. An import tells nobody. */
export async function envelopesOnPayer({ store }: Context, sender: Sender, event: PayerChanged): Promise<Envelope[]> {
  const { actor, data, memberId } = event;
  const byPayer = actor.type === 'MEMBER';
  if (!byPayer && actor.type !== 'STAFF' && actor.type !== 'API_KEY') return [];
  const ids = [memberId, data.to, data.from].filter((id) => id !== null);
  const [member, ...payers] = await store.getEach(
    members,
    ids.map((id) => ({ id })),
  );
  const [payer] = payers;
  if (!member || !payer) return [];
  const { email } = member;
  const signIn = email ? await store.get(signIns, { email }) : null;
  const tie = {
    member: fullName(member),
    payer: fullName(payer),
    signsInAs: signIn?.members[0]?.id === memberId ? email : null,
  };
  const readers = byPayer ? [member].filter(() => email !== payer.email) : [...payers, member];
  return readers.flatMap((reader): Envelope[] =>
    reader?.email
      ? [{ audience: 'MEMBER', to: reader.email, letter: letterOnPayer(sender, event, member, reader, tie) }]
      : [],
  );
}

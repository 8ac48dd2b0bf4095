import { total } from '../model/sums.ts';
import { TENANT } from '../world.ts';

const MAILED =
  /^(SUBSCRIPTION_(STARTED|RENEWED)|TRIAL_(STARTED|ENDING)|RENEWAL_(ANNOUNCED|REMINDED|DECLINED|FAILED|OWED)|DEBIT_REVERSED|MANDATE_ENDED|APPLICATION_REJECTED|CANCELLATION_(SCHEDULED|REQUESTED)|REQUEST_REJECTED)$/;

/** Whether there was an address to write to. Only an erasure takes one away, and with it any mail that was still waiting. */
const hadEmail = ({ member, items, events }, { at }) =>
  !items.member[0].erasure &&
  (!member.cameWithNoEmail || events.some((event) => event.data.changes?.email && event.at < at));

/** Each mail that a member's events call for, with whom it may go to: their payer, or for a receipt whoever paid. */
function mailsOwed({ member, events, money, family }) {
  // An archived member is not asked to renew, and an enrolment that is already over is not welcomed.
  const everArchived = events.some(({ data }) => data.changes?.status?.to === 'ARCHIVED');
  const owed = events.filter(
    ({ type, data }) =>
      MAILED.test(type) && !data.alreadyOver && !(everArchived && /^(RENEWAL_REMINDED|TRIAL_ENDING)$/.test(type)),
  );
  return owed.flatMap((event) => {
    const since = money.invoices.get(event.data.invoiceId) ?? event;
    const payers = events
      .slice(events.indexOf(since), events.indexOf(event) + 1)
      .map((one) => family.before(one).payerId);
    const readers = [...new Set(payers)].map((id) => family.person(id ?? member.id));
    return readers.every((reader) => hadEmail(reader, event)) ? [{ member, event, readers }] : [];
  });
}

export function checkClub({ table, mails, report }, _gym, stories) {
  const owed = stories.flatMap(mailsOwed);
  for (const { member, event } of owed)
    if (!table.partition(`T#${TENANT}#MAIL#${event.id}`).some(({ status }) => status === 'SENT'))
      report(`${member.name}: no mail is lost: ${event.type} of ${event.at} was not sent`);
  // A changed address differs only after a plus sign, and twins are given one between them.
  const boxOf = (name) => name.split(/[+@]|-twin/)[0];
  const certain = owed.filter(({ readers }) => readers.length === 1);
  for (const [box, due] of Map.groupBy(certain, ({ readers }) => boxOf(readers[0].member.name))) {
    const received = total([...mails], ([to, count]) => (boxOf(to) === box ? count : 0));
    if (received < due.length) report(`${box}: mail goes to whoever pays: ${received} came, of ${due.length}`);
  }
}

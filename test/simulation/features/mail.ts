import { total } from '../model/sums.ts';
import { TENANT } from '../world.ts';

const MAILED =
  /^(SUBSCRIPTION_(STARTED|RENEWED)|TRIAL_(STARTED|ENDING)|RENEWAL_(ANNOUNCED|REMINDED|DECLINED|FAILED|OWED)|DEBIT_REVERSED|MANDATE_ENDED|APPLICATION_REJECTED|CANCELLATION_(SCHEDULED|REQUESTED)|REQUEST_REJECTED)$/;

export function checkMember({ world: { table, mails }, member, events }, report) {
  // An archived member is not asked to renew, and an enrolment that is already over is not welcomed.
  const everArchived = events.some(({ data }) => data.changes?.status?.to === 'ARCHIVED');
  const owed = events.filter(
    ({ type, data }) =>
      MAILED.test(type) && !data.alreadyOver && !(everArchived && /^(RENEWAL_REMINDED|TRIAL_ENDING)$/.test(type)),
  );
  const unsent = owed.find(
    ({ id }) => !table.partition(`T#${TENANT}#MAIL#${id}`).some(({ status }) => status === 'SENT'),
  );
  // A changed address differs only after a plus sign.
  const received = [...mails].filter(([to]) => to.split(/[+@]/)[0] === member.name);
  if (unsent || total(received, ([, count]) => count) < owed.length)
    report(`no mail is lost: ${unsent?.type} was not sent`);
}

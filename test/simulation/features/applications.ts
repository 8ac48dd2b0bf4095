import { costOf } from '../model/money.ts';

export function memberActions({ dice, membership, staff, onMembership }) {
  const waiting = membership?.state.status === 'PENDING' && membership.application;
  const payment = dice.pick(['CARD', 'CARD', 'CARD', 'OFFLINE', 'WAIVED']);
  return [
    [waiting ? 120 : 0.5, onMembership(staff, 'approve', { payment })],
    [waiting ? 25 : 0, onMembership(staff, 'reject')],
  ];
}

const byStaff = ({ actor }) => actor.type === 'STAFF';

/** Nobody gets onto a plan that needs approval unless staff put them there. */
function admitted(model, event, { report }) {
  const { planId, toPlanId = planId } = event.data;
  if (!event.club.plans[toPlanId].requiresApproval || model.last?.plan.id === toPlanId) return;
  model.admittedTo ??= new Set();
  if (byStaff(event)) model.admittedTo.add(toPlanId);
  if (!model.admittedTo.has(toPlanId)) report(`only staff admit to a plan that needs approval: ${event.id}`);
}

export const membershipEvents = {
  APPLICATION_SUBMITTED(model, { data }) {
    model.application = { told: data.amount?.minor ?? 0 };
  },
  APPLICATION_REJECTED(model, { id }, { count }) {
    model.rejected = true;
    count('applications', id);
  },
  INVOICE_ISSUED(model, event, { planInvoiced, report, count }) {
    const { invoiceId } = event.data;
    if (byStaff(event)) model.admittedTo = new Set([...(model.admittedTo ?? []), planInvoiced(invoiceId)]);
    if (model.last || !model.application) return;
    if (!byStaff(event) || model.rejected) report(`only approval charges an applicant: ${invoiceId}`);
    if (costOf(event.data) > model.application.told)
      report(`no charge exceeds what was told: ${invoiceId} is above the application's ${model.application.told}`);
    model.approvedOn = event.today;
    event.toldApplicant = model.application.told;
    count('applications', event.id);
  },
  SUBSCRIPTION_STARTED(model, event, tools) {
    admitted(model, event, tools);
    const { periodStart } = event.data;
    if (model.application && !(model.approvedOn <= periodStart && periodStart <= event.today))
      tools.report(`approval starts the period: it was on ${model.approvedOn}, and the start is ${periodStart}`);
  },
  TRIAL_STARTED: admitted,
  SUBSCRIPTION_RENEWED: admitted,
  PLAN_CHANGED(model, event, tools) {
    if (event.data.proration || model.last.trial) admitted(model, event, tools);
  },
  PLAN_CHANGE_SCHEDULED: admitted,
};

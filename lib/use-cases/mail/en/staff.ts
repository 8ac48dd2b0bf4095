import type { StaffLetters } from '../wording.ts';

const roles = { OWNER: 'an owner', ADMIN: 'an admin', DESK: 'front desk staff', COACH: 'a coach' };

const problems = {
  KEY: "Stripe refuses the operator's key. Please ask the operator to replace it.",
  PERMISSION: "The operator's Stripe key lacks a permission. Please ask the operator to add it.",
  CANNOT_CHARGE: "Stripe does not let your account take payments. Stripe's dashboard says what it needs from you.",
  DISCONNECTED:
    'Your Stripe account is disconnected. Unless it is connected again within a week, memberships will stop renewing by themselves.',
};

export const staff: StaffLetters = {
  RENEWAL_FAILED: ({ planName, amount, outcome }, { member, money }) => ({
    subject: `Renewal payment failed: ${member}`,
    paragraphs: [
      `We could not collect ${money(amount)} from ${member} for ${planName}, and no retries are left.`,
      outcome === 'DEBT'
        ? 'The member is in debt, and has no access until the invoice is paid. You can record an offline payment or void the invoice.'
        : 'The membership has ended.',
      'A task is waiting in the staff inbox.',
    ],
  }),
  CANCELLATION_REQUESTED: ({ planName, reason, refundRequested }, { member }) => ({
    subject: `Cancellation request from ${member}`,
    paragraphs: [
      `${member} asks to cancel ${planName}${refundRequested ? ' with a refund' : ''}.`,
      reason && `Their reason: ${reason}`,
      'Please approve or reject the request. The membership continues until you do.',
    ],
  }),
  TENANT_CREATED: ({ ownerEmail }, { club }) => ({
    subject: `${club} is ready to set up`,
    paragraphs: [
      `${club} has been opened in Dues, with you as its owner. A short checklist leads you to your first sale.`,
      `Sign in as ${ownerEmail}. If you have no account yet, create one with that address.`,
    ],
  }),
  TENANT_STRIPE_BROKEN: ({ problem }, { club }) => ({
    subject: `${club} has a problem with Stripe`,
    paragraphs: [
      problems[problem],
      'Card payments and refunds may have to wait until this is put right. You can take payment at the desk meanwhile.',
      'A task is waiting in the staff inbox.',
    ],
  }),
  WEBHOOK_ENDPOINT_DISABLED: ({ host, isGone }, { club }) => ({
    subject: `A webhook endpoint of ${club} was switched off`,
    paragraphs: [
      isGone
        ? `The endpoint at ${host} answered 410 Gone, which asks for no more events.`
        : `A delivery to the endpoint at ${host} has failed for three days.`,
      'The system behind it hears nothing more until you switch it on again. Billing is not affected.',
    ],
  }),
  STAFF_INVITED: ({ email, role }, { club }) => ({
    subject: `You are invited to the staff of ${club}`,
    paragraphs: [
      `${club} has added you as ${roles[role]}.`,
      `To accept the invitation, sign in as ${email}. If you have no account yet, create one with that address.`,
    ],
  }),
};

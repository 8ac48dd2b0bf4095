import type { CalendarDate } from '../../lib/platform/calendar.ts';
import type { HttpClient, LocalClient } from './client.ts';
import type { SamplePlans } from './sample-gym-plans.ts';

export interface SampleGym {
  client: LocalClient;
  tenantId: string;
  owner: HttpClient;
  plans: SamplePlans;
  /** The date that many days before the history ends. */
  dateAt(daysAgo: number): CalendarDate;
}

type PlanKey = keyof SamplePlans;

/** What one sample member, or the front desk for them, can do. It is all done through the API. */
export async function sampleMember(
  { client, tenantId, owner, plans, dateAt }: SampleGym,
  email: string,
  name: string,
  n: number,
) {
  const api = await client.signIn(email, tenantId);
  // Numbers from 555-0100 to 555-0199 are kept for fiction.
  const names = { firstName: 'Sample', lastName: name, phone: `+1 202 555 0${100 + n}` };
  let memberId = '';
  let subscriptionId = '';

  async function signUp() {
    memberId ||= (await api.post('/me', names)).member.id;
  }
  async function openCheckout(plan: PlanKey, extra = {}): Promise<string> {
    await signUp();
    const receipt = await api.post('/membership-subscriptions', { membershipPlanId: plans[plan], ...extra });
    subscriptionId = receipt.subscription.id;
    return receipt.checkoutUrl;
  }
  const act = (who: HttpClient, action: string, body = {}) =>
    who.post(`/membership-subscriptions/${subscriptionId}/${action}`, body);

  return {
    signUp,
    openCheckout,
    async join(plan: PlanKey, extra = {}) {
      await client.enterCard(await openCheckout(plan, extra));
      await act(api, 'verify');
    },
    async enrolAtTheDesk(plan: PlanKey, daysAgo: number) {
      const details = { email, externalId: `S-${1000 + n}`, emergencyContact: 'Sample Relative, +1 202 555 0199' };
      const enrolment = { membershipPlanId: plans[plan], membershipStartDate: dateAt(daysAgo), autoRenew: false };
      ({ id: memberId, subscriptionId } = await owner.post('/members', {
        ...names,
        ...details,
        ...enrolment,
        offlineMethod: n % 2 ? 'TERMINAL' : 'CASH',
      }));
    },
    /** With a plan they get a membership of their own, and without one a seat on this member's. */
    async addDependant(person: { lastName: string; email?: string }, plan?: PlanKey) {
      const { id } = await api.post(`/members/${memberId}/dependants`, { firstName: 'Sample', ...person });
      await (plan
        ? api.post('/membership-subscriptions', { membershipPlanId: plans[plan], memberId: id })
        : act(api, 'seats', { memberId: id }));
    },
    hasJoined: () => Boolean(memberId),
    checkIn: () => owner.post('/check-ins', { memberId }),
    changePlan: (plan: PlanKey) =>
      api.post(`/members/${memberId}/membership/change-plan`, { membershipPlanId: plans[plan] }),
    runOutOfFunds: () => client.local.post('/stripe/card', { email, card: '4000000000009995' }),
    freeze: () => act(owner, 'freeze'),
    freezeLater: (inDays: number, days: number, reason: string) =>
      act(api, 'freeze', { startsOn: dateAt(-inDays), resumeOn: dateAt(-inDays - days), reason }),
    cancel: (reason: string) => act(api, 'cancel-at-period-end', { reason }),
    async getRefund(amount: number, reason: string) {
      const [latest] = (await owner.get(`/invoices?memberId=${memberId}&status=PAID`)).data;
      await owner.post(`/invoices/${latest.id}/refund`, { amount, reason });
    },
    askForRefund: (reason: string) =>
      api.post('/cancellation-requests', { subscriptionId, reason, refundRequested: true }),
    book: (day: number) =>
      api.post(`/members/${memberId}/bookings`, {
        bookingId: `sample-class-${day}`,
        startsAt: `${dateAt(-day)}T18:00:00Z`,
        endsAt: `${dateAt(-day)}T19:00:00Z`,
      }),
  };
}

export type SampleMember = Awaited<ReturnType<typeof sampleMember>>;

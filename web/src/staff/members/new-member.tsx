import { useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client.ts';
import { useIdempotent } from '../../api/paying.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member, Plan, Quote } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { AmountField, CheckField, SelectField, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { QuoteLines } from '../../ui/quote-lines.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { MemberPicker, picked } from '../family/member-picker.tsx';
import { useMember } from '../family/read-members.ts';
import { useStaffFamilyWording } from '../family/wording.ts';
import { usePlansOnSale, useToday } from '../parts/club-queries.ts';
import { useSettled } from '../parts/filters.tsx';
import { amountOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { useContractWording } from './contract-wording.ts';
import { Duplicates, previewOf, useDuplicates } from './duplicates.tsx';
import { useEnrolmentWording } from './enrolment-wording.ts';
import { PaymentFields } from './payment-fields.tsx';
import { usePlanOptions } from './plan-options.ts';
import { DetailFields, ProfileFields, profileFieldOfCode, profileOf } from './profile.tsx';
import { Binding, WaiveJoiningFee } from './sale-terms.tsx';
import { isAtDesk, paymentBy, useWays, type Way } from './ways-to-pay.ts';
import { useMemberWording } from './wording.ts';

const blankTerms = (today: string) => ({
  membershipPlanId: '',
  membershipStartDate: today,
  membershipPriceAtPurchase: '',
  payment: 'CASH' as Exclude<Way, 'CARD' | 'CHECKOUT'>,
  promoCode: '',
  autoRenew: true,
  waiveJoiningFee: false,
});

/** What the quote and the enrolment both send. */
function enrolmentOf(terms: ReturnType<typeof blankTerms>, plan: Plan, today: string, reference?: string) {
  const { membershipStartDate: start, membershipPriceAtPurchase: price, payment, promoCode, autoRenew } = terms;
  return {
    membershipPlanId: plan.id,
    membershipStartDate: start === today ? undefined : start,
    autoRenew: plan.autoRenew && autoRenew,
    ...paymentBy(payment, reference),
    ...(isAtDesk(payment) && {
      membershipPriceAtPurchase: amountOrNull(price, 'membershipPriceAtPurchase') ?? undefined,
      promoCode: promoCode.trim() || undefined,
      waiveJoiningFee: terms.waiveJoiningFee || undefined,
    }),
  };
}

function Total({ quote, plan }: { quote: Quote; plan: Plan }) {
  const t = { ...useMemberWording(), ...useActionWording(), ...useEnrolmentWording(), ...useContractWording() };
  const { date } = useFormats();
  const { periodEnd, nextBillingDate } = quote;
  const binds = (plan.commitmentPeriods ?? 0) > 1;
  return (
    <div className="panel stack">
      <QuoteLines quote={quote} totalLabel={t.dueNow} />
      <p>
        <strong>
          {periodEnd ? (binds ? t.runsThrough(date(periodEnd)) : `${t.endsOn(date(periodEnd))}.`) : `${t.neverEnds}.`}
        </strong>{' '}
        {plan.type === 'SUBSCRIPTION' &&
          periodEnd &&
          (nextBillingDate ? t.renews(date(nextBillingDate)) : binds ? t.invoicedAnyway : t.willNotRenew)}
      </p>
      <Binding plan={plan} />
    </div>
  );
}

function NewMemberForm({ plans, today, payer }: { plans: Plan[]; today: string; payer: Member | null }) {
  const t = { ...useStaffWording(), ...useMemberWording(), ...useActionWording(), ...useEnrolmentWording() };
  const { money } = useFormats();
  const { isAdmin } = useSession();
  const [, navigate] = useLocation();
  const once = useIdempotent();
  const [opening] = useState(() => crypto.randomUUID());
  const planOptions = usePlanOptions(plans, t.noPlan);
  const ways = useWays(['OFFLINE', 'WAIVED']);
  const form = useForm(
    { ...profileOf({}), ...blankTerms(today), reference: '', hasPayer: payer !== null, payer },
    profileFieldOfCode,
  );
  const family = useStaffFamilyWording();
  const { field, values } = form;
  const plan = plans.find(({ id }) => id === values.membershipPlanId);
  const profile = profileOf(values);
  const payerId = values.hasPayer ? values.payer?.id : undefined;
  const duplicates = useDuplicates(profile);

  const terms = JSON.stringify(values, Object.keys(blankTerms(today)));
  const settled = useSettled(terms) === terms;
  const quote = useQuery(plan && settled ? ['staff-enrolment', opening, terms, payerId] : null, async () => {
    // The total does not depend on who they are, which may not have been typed yet.
    const body = { firstName: '-', lastName: '-', payerId, ...(plan && enrolmentOf(values, plan, today)) };
    return (await previewOf(body)).quote;
  });

  async function add() {
    if (values.hasPayer) picked(values.payer, 'payer');
    const body = { ...profile, payerId, ...(plan && enrolmentOf(values, plan, today, values.reference)) };
    // Nothing is recorded that staff have not seen.
    if (!(await duplicates.allSeen()) || (plan && !quote.data)) return;
    const { id } = (await once((headers) => api.POST('/members', { body, headers }))) as Member;
    navigate(`/staff/members/${id}`);
    notify(t.added);
  }

  const submitLabel = quote.data?.total ? t.addAndRecord(money(quote.data.total, quote.data.currency)) : t.addMember;
  return (
    <Form form={form} onSubmit={add} submitLabel={submitLabel} onCancel={() => navigate('/staff/members')}>
      <Card title={t.profile}>
        <ProfileFields field={field} />
        <details>
          <summary>{t.moreDetails}</summary>
          <DetailFields field={field} />
        </details>
        {isAdmin && <CheckField {...field('hasPayer')} label={family.someoneElsePays} />}
        {values.hasPayer && <MemberPicker {...field('payer')} label={family.whoPays} />}
      </Card>
      <Card title={t.membership}>
        <SelectField {...field('membershipPlanId')} label={t.plan} options={planOptions} />
        {plan && (
          <>
            {plan.trialDays > 0 && <Banner tone="warning">{t.skipsTrial(plan.trialDays)}</Banner>}
            {isAdmin && <TextField {...field('membershipStartDate')} label={t.startDate} type="date" required />}
            <PaymentFields way={field('payment')} reference={field('reference')} options={ways} />
            {isAtDesk(values.payment) && (
              <div className="row">
                <TextField {...field('promoCode')} label={t.optional(t.promoCode)} autoComplete="off" />
                {isAdmin && (
                  <AmountField
                    {...field('membershipPriceAtPurchase')}
                    label={t.agreedPrice}
                    hint={t.agreedPriceHint}
                    currency={plan.currency}
                  />
                )}
              </div>
            )}

            {isAtDesk(values.payment) && (
              <WaiveJoiningFee {...field('waiveJoiningFee')} plan={plan} quote={quote.data} />
            )}
            {plan.autoRenew && <CheckField {...field('autoRenew')} label={t.renewsWithCard} />}
            <Loaded query={quote}>{(quote) => quote && <Total quote={quote} plan={plan} />}</Loaded>
          </>
        )}
      </Card>
      <Duplicates found={duplicates.shown} />
    </Form>
  );
}

export function NewMember() {
  const { newMember } = useMemberWording();
  const plans = usePlansOnSale();
  const today = useToday();
  const payerId = new URLSearchParams(location.search).get('payer');
  const payer = useMember(payerId);
  const form = (payer: Member | null) => (
    <Loaded query={plans}>
      {(plans) => (
        <Loaded query={today}>{(today) => <NewMemberForm plans={plans} today={today} payer={payer} />}</Loaded>
      )}
    </Loaded>
  );
  return (
    <Page title={newMember} narrow>
      {payerId ? <Loaded query={payer}>{form}</Loaded> : form(null)}
    </Page>
  );
}

import { useLocation } from 'wouter';
import { api } from '../../api/client.ts';
import { useIdempotent } from '../../api/paying.ts';
import type { Member, Plan } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { AmountField, RadioField, SelectField, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { usePlansOnSale, useToday } from '../parts/club-queries.ts';
import { amountOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { endDateOf } from './end-date.ts';
import { usePlanOptions } from './plan-options.ts';
import { ProfileFields, profileFieldOfCode, profileOf } from './profile.tsx';
import { useMemberWording } from './wording.ts';

function NewMemberForm({ plans, today }: { plans: Plan[]; today: string }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { date } = useFormats();
  const [, navigate] = useLocation();
  const once = useIdempotent();
  const planOptions = usePlanOptions(plans, t.noPlan);
  const enrolment = { membershipPlanId: '', membershipStartDate: today, membershipPriceAtPurchase: '' };
  const form = useForm(
    { ...profileOf({}), ...enrolment, payment: 'OFFLINE' as 'OFFLINE' | 'WAIVED' },
    profileFieldOfCode,
  );
  const { field, values } = form;
  const plan = plans.find(({ id }) => id === values.membershipPlanId);
  const start = /^[12]\d{3}-/.test(values.membershipStartDate) && values.membershipStartDate;
  const end = plan && start && endDateOf(start, plan);

  async function add() {
    const { membershipPlanId, membershipStartDate, membershipPriceAtPurchase: price, payment, ...profile } = values;
    const agreed = plan && payment === 'OFFLINE' ? amountOrNull(price, 'membershipPriceAtPurchase') : null;
    const body = {
      ...profile,
      ...(plan && { membershipPlanId, membershipStartDate, payment, membershipPriceAtPurchase: agreed ?? undefined }),
    };
    const { id } = (await once((headers) => api.POST('/members', { body, headers }))) as Member;
    navigate(`/staff/members/${id}`);
    notify(t.added);
  }

  return (
    <Form form={form} onSubmit={add} submitLabel={t.addMember} onCancel={() => navigate('/staff/members')}>
      <Card title={t.profile}>
        <ProfileFields field={field} />
      </Card>
      <Card title={t.membership}>
        <SelectField {...field('membershipPlanId')} label={t.plan} options={planOptions} />
        {plan && (
          <>
            <TextField {...field('membershipStartDate')} label={t.startDate} type="date" required />
            {start && <Banner>{end ? t.endsOn(date(end)) : t.neverEnds}</Banner>}
            <RadioField
              {...field('payment')}
              label={t.payment}
              options={(['OFFLINE', 'WAIVED'] as const).map((value) => ({ value, label: t.payments[value] }))}
            />
            {values.payment === 'OFFLINE' && (
              <AmountField
                {...field('membershipPriceAtPurchase')}
                label={t.agreedPrice}
                hint={t.agreedPriceHint}
                currency={plan.currency}
              />
            )}
          </>
        )}
      </Card>
    </Form>
  );
}

export function NewMember() {
  const { newMember } = useMemberWording();
  const plans = usePlansOnSale();
  const today = useToday();
  return (
    <Page title={newMember} narrow>
      <Loaded query={plans}>
        {(plans) => <Loaded query={today}>{(today) => <NewMemberForm plans={plans} today={today} />}</Loaded>}
      </Loaded>
    </Page>
  );
}

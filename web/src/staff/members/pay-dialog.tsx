import { useState } from 'react';
import { invalidField } from '../../api/error.ts';
import { type PayingAnswer, quoteFrom, usePay } from '../../api/paying.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Member, Plan, Quote } from '../../api/types.ts';
import { RadioField, SelectField, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { QuoteLines } from '../../ui/quote-lines.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { DialogButton, type Opener } from '../parts/action-dialog.tsx';
import { usePlansOnSale } from '../parts/club-queries.ts';
import { useSettled } from '../parts/filters.tsx';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { usePlanOptions } from './plan-options.ts';
import { isAtDesk, type Payment, paymentBy, useWays, type Way } from './ways-to-pay.ts';
import { useMemberWording } from './wording.ts';

interface Paying {
  member: Member;
  /** Which plans to choose from. Without it there is no choice. */
  offers?(plan: Plan): boolean;
  /** The plan that holds unless another is chosen. */
  planHeld?: string;
  withPromoCode?: boolean;
  /** The ways of paying that the call takes, where it does not take all. */
  ways?: Payment[];
  send(
    request: {
      body: ReturnType<typeof paymentBy<Way>> & {
        promoCode?: string;
        dryRun?: boolean;
        successUrl?: string;
        cancelUrl?: string;
      };
      headers?: Record<string, string>;
    },
    membershipPlanId: string,
  ): PayingAnswer;
}

function QuoteSummary({ quote }: { quote: Quote }) {
  const t = useActionWording();
  const { date, money } = useFormats();
  return (
    <div className="panel">
      <p>
        {t.takesEffect(date(quote.effectiveDate))} {quote.periodEnd && t.runsThrough(date(quote.periodEnd))}{' '}
        {quote.dueAtRenewal !== null && t.dueAtRenewal(money(quote.dueAtRenewal, quote.currency))}
      </p>
      <QuoteLines quote={quote} totalLabel={t.dueNow} />
    </div>
  );
}

function PayForm({ member, offers, planHeld, withPromoCode, ways, send, close }: Paying & { close(): void }) {
  const t = { ...useStaffWording(), ...useMemberWording(), ...useActionWording() };
  const { money } = useFormats();
  const pay = usePay();
  const [opening] = useState(() => crypto.randomUUID());
  const plans = usePlansOnSale();
  const planOptions = usePlanOptions(plans.data?.filter((plan) => offers?.(plan)) ?? [], planHeld ?? t.choosePlan);
  const taken = ways ?? ['OFFLINE', 'CARD', 'CHECKOUT', 'WAIVED'];
  const options = useWays(taken.filter((payment) => payment !== 'CARD' || member.paymentMethod));
  const form = useForm({ membershipPlanId: '', payment: options[0]?.value ?? 'CARD', promoCode: '', reference: '' });
  const { membershipPlanId, payment: way, reference } = form.values;
  const { payment } = paymentBy(way);
  const typedCode = form.values.promoCode.trim() || undefined;
  const promoCode = useSettled(typedCode);
  const needsPlan = offers && !planHeld && !membershipPlanId;
  const quote = useQuery(needsPlan ? null : ['staff-quote', opening, membershipPlanId, payment, promoCode], () =>
    quoteFrom(send({ body: { ...paymentBy(way), promoCode, dryRun: true } }, membershipPlanId)),
  );
  const due = quote.data?.total ? money(quote.data.total, quote.data.currency) : null;
  const submitLabel = due && payment !== 'WAIVED' ? t.collect[payment](due) : t.confirm;

  async function confirm() {
    if (needsPlan) throw invalidField('membershipPlanId', 'membershipPlanId is required');
    // Nobody is charged an amount that staff have not seen.
    if (!quote.data || promoCode !== typedCode) return;
    const back = payment === 'CHECKOUT' && { successUrl: location.href, cancelUrl: location.href };
    const receipt = await pay((headers) =>
      send({ body: { ...paymentBy(way, reference), promoCode, ...back }, headers }, membershipPlanId),
    );
    close();
    await refresh();
    notify(receipt.paymentPending ? t.paymentPending : t.saved);
  }

  return (
    <Form form={form} submitLabel={submitLabel} onSubmit={confirm} onCancel={close}>
      {offers && (
        <Loaded query={plans}>
          {() => <SelectField {...form.field('membershipPlanId')} label={t.plan} options={planOptions} />}
        </Loaded>
      )}
      <RadioField {...form.field('payment')} label={t.payment} options={options} />
      {isAtDesk(way) && way !== 'CASH' && (
        <TextField {...form.field('reference')} label={t.optional(t.reference)} autoComplete="off" />
      )}
      {withPromoCode && <TextField {...form.field('promoCode')} label={t.optional(t.promoCode)} autoComplete="off" />}
      {!needsPlan && <Loaded query={quote}>{(quote) => <QuoteSummary quote={quote} />}</Loaded>}
    </Form>
  );
}

/** A paying call made for a member: how they pay, the API's quote for that, and then the call itself. */
export const PayDialog = ({ label, about, variant, ...paying }: Opener & Paying) => (
  <DialogButton label={label} about={about} variant={variant}>
    {(close) => <PayForm {...paying} close={close} />}
  </DialogButton>
);

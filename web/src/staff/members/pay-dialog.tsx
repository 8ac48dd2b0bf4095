import { useState } from 'react';
import { flushSync } from 'react-dom';
import { invalidField } from '../../api/error.ts';
import { type PayingAnswer, quoteFrom, usePay } from '../../api/paying.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Member, Plan, Quote, Receipt } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { SelectField, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { QuoteLines } from '../../ui/quote-lines.tsx';
import { Loaded } from '../../ui/states.tsx';
import { isBank } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { usePayerOf } from '../family/read-members.ts';
import { useStaffFamilyWording } from '../family/wording.ts';
import { DialogButton, type Opener } from '../parts/action-dialog.tsx';
import { usePlansOnSale } from '../parts/club-queries.ts';
import { useSettled } from '../parts/filters.tsx';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { useContractWording } from './contract-wording.ts';
import { PaymentFields } from './payment-fields.tsx';
import { usePlanOptions } from './plan-options.ts';
import { fullName } from './profile.tsx';
import { Binding, WaiveJoiningFee } from './sale-terms.tsx';
import { type Payment, paymentBy, useWays, type Way } from './ways-to-pay.ts';
import { useMemberWording } from './wording.ts';

export interface PayRequest {
  body: ReturnType<typeof paymentBy<Way>> & {
    promoCode?: string;
    waiveJoiningFee?: boolean;
    dryRun?: boolean;
    successUrl?: string;
    cancelUrl?: string;
  };
  headers?: Record<string, string>;
}

interface Paying {
  member: Member;
  /** What confirming does, where the title does not say it all. */
  lead?: string;
  /** Which plans to choose from. Without it there is no choice. */
  offers?(plan: Plan): boolean;
  /** The plan that is started where there is no choice. */
  planId?: string;
  /** The plan that holds unless another is chosen. */
  planHeld?: string;
  withPromoCode?: boolean;
  withJoiningFee?: boolean;
  /** It begins a subscription, which a trial could lead. */
  startsPlan?: boolean;
  /** It pays a fee alone, so the quote's dates mean nothing. */
  buysNoDays?: boolean;
  /** The ways of paying that the call takes, the usual one first. */
  ways?: Payment[];
  send(request: PayRequest, membershipPlanId: string): PayingAnswer<Pick<Receipt, 'checkoutUrl' | 'paymentPending'>>;
}

function QuoteDates({ quote }: { quote: Quote }) {
  const t = { ...useActionWording(), ...useContractWording() };
  const { date, money } = useFormats();
  const { effectiveDate, periodEnd, dueAtRenewal, nextBillingAmount, nextBillingDate, currency } = quote;
  return (
    <p>
      {t.takesEffect(date(effectiveDate))} {periodEnd && t.runsThrough(date(periodEnd))}{' '}
      {dueAtRenewal === null
        ? nextBillingDate && t.thenCharged(money(nextBillingAmount ?? 0, currency), date(nextBillingDate))
        : t.dueAtRenewal(money(dueAtRenewal, currency))}
    </p>
  );
}

export function PayForm({ close, ...paying }: Paying & { close(): void }) {
  const { member, lead, offers, planId, planHeld, ways, send } = paying;
  const { withPromoCode, withJoiningFee, startsPlan, buysNoDays } = paying;
  const t = { ...useStaffWording(), ...useMemberWording(), ...useActionWording() };
  const { money } = useFormats();
  const pay = usePay();
  const [opening] = useState(() => crypto.randomUUID());
  const plans = usePlansOnSale();
  const planOptions = usePlanOptions(plans.data?.filter((one) => offers?.(one)) ?? [], planHeld ?? t.choosePlan);
  const taken = ways ?? ['OFFLINE', 'CARD', 'CHECKOUT', 'WAIVED'];
  const payer = usePayerOf(member);
  const { chargePayer } = useStaffFamilyWording();
  const options = useWays(taken.filter((payment) => payment !== 'CARD' || payer?.paymentMethod)).map((option) =>
    option.value === 'CARD' && member.payerId && payer
      ? { ...option, label: chargePayer(fullName(payer), isBank(payer.paymentMethod)) }
      : option,
  );
  const form = useForm({
    membershipPlanId: '',
    payment: options[0]?.value ?? 'CARD',
    promoCode: '',
    reference: '',
    waiveJoiningFee: false,
  });
  const { membershipPlanId, payment: way, reference } = form.values;
  const { payment } = paymentBy(way);
  const plan = plans.data?.find(({ id }) => id === (membershipPlanId || planId));
  const byCard = payment === 'CARD' || payment === 'CHECKOUT';
  const waiveJoiningFee = form.values.waiveJoiningFee || undefined;
  const typedCode = form.values.promoCode.trim() || undefined;
  const promoCode = useSettled(typedCode);
  const needsPlan = offers && !planHeld && !membershipPlanId;
  const choices = [membershipPlanId, payment, promoCode, waiveJoiningFee];
  const quote = useQuery(needsPlan ? null : ['staff-quote', opening, ...choices], () =>
    quoteFrom(send({ body: { ...paymentBy(way), promoCode, waiveJoiningFee, dryRun: true } }, membershipPlanId)),
  );
  const due = quote.data?.total ? money(quote.data.total, quote.data.currency) : null;
  const submitLabel = due && payment !== 'WAIVED' ? t.collect[payment](due) : t.confirm;

  async function confirm() {
    if (needsPlan) throw invalidField('membershipPlanId', 'membershipPlanId is required');
    // Nobody is charged an amount that staff have not seen.
    if (!quote.data || promoCode !== typedCode) return;
    const back = payment === 'CHECKOUT' && { successUrl: location.href, cancelUrl: location.href };
    const receipt = await pay((headers) =>
      send({ body: { ...paymentBy(way, reference), promoCode, waiveJoiningFee, ...back }, headers }, membershipPlanId),
    );
    // Left open, the dialog would ask for its quote again, for something that is now bought.
    flushSync(close);
    await refresh();
    notify(receipt.paymentPending ? t.paymentPending : t.saved);
  }

  return (
    <Form form={form} submitLabel={submitLabel} onSubmit={confirm} onCancel={close}>
      {lead && <p>{lead}</p>}
      {offers && (
        <Loaded query={plans}>
          {() => <SelectField {...form.field('membershipPlanId')} label={t.plan} options={planOptions} />}
        </Loaded>
      )}
      <PaymentFields way={form.field('payment')} reference={form.field('reference')} options={options} />
      {startsPlan && !byCard && plan && plan.trialDays > 0 && (
        <Banner tone="warning">{t.noTrial(plan.trialDays)}</Banner>
      )}
      {withPromoCode && <TextField {...form.field('promoCode')} label={t.optional(t.promoCode)} autoComplete="off" />}
      {withJoiningFee && <WaiveJoiningFee {...form.field('waiveJoiningFee')} plan={plan} quote={quote.data} />}
      {!needsPlan && (
        <Loaded query={quote}>
          {(quote) => (
            <div className="panel">
              {!buysNoDays && <QuoteDates quote={quote} />}
              <Binding plan={plan} />
              <QuoteLines quote={quote} totalLabel={t.dueNow} />
            </div>
          )}
        </Loaded>
      )}
    </Form>
  );
}

/** A paying call made for a member: how they pay, the API's quote for that, and then the call itself. */
export const PayDialog = ({ label, about, variant, ...paying }: Opener & Paying) => (
  <DialogButton label={label} about={about} variant={variant}>
    {(close) => <PayForm {...paying} close={close} />}
  </DialogButton>
);

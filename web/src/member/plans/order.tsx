import { useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client.ts';
import { invalidField } from '../../api/error.ts';
import type { Plan, Quote } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { CheckField, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { Card } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { usePlansWording } from './wording.ts';

const isTrial = ({ lines, periodEnd }: Quote) => lines.length === 0 && periodEnd !== null;

export function Order({ plan }: { plan: Plan }) {
  const t = usePlansWording();
  const { date } = useFormats();
  const { tenant, member } = useSession();
  const [, navigate] = useLocation();
  const canRenew = plan.type === 'SUBSCRIPTION' && !plan.lifetime && tenant.features.includes('AUTOMATED_BILLING');
  const [autoRenew, setAutoRenew] = useState(canRenew && plan.autoRenew);
  const [promoCode, setPromoCode] = useState('');
  const promo = useForm({ promoCode: '' });
  const cancelUrl = `${location.origin}/membership/subscribe/${plan.id}?tenant=${tenant.id}`;
  const order = { membershipPlanId: plan.id, autoRenew, cancelUrl };
  const chargedAfterTrial = autoRenew && (plan.trialRequiresCard || member?.paymentMethod);

  async function applyPromo({ promoCode: typed }: { promoCode: string }) {
    await api.POST('/membership-subscriptions', { body: { ...order, promoCode: typed, dryRun: true } });
    setPromoCode(typed.trim());
    promo.set({ promoCode: '' });
  }

  const send: Send = (options, headers) => {
    // Going on would charge the full price to someone who believes that their code counts.
    if (!options.dryRun && promo.values.promoCode.trim()) throw invalidField('promoCode', t.applyPromoFirst);
    const body = { ...order, promoCode: promoCode || undefined, ...options };
    return api.POST('/membership-subscriptions', { body, headers });
  };

  return (
    <Card title={t.order}>
      {promoCode ? (
        <div className="heading">
          <p className="saving" role="status">
            {t.promoApplied(promoCode)}
          </p>
          <Button onClick={() => setPromoCode('')}>{t.remove}</Button>
        </div>
      ) : (
        plan.price > 0 && (
          <div className="inline-form">
            <Form form={promo} onSubmit={applyPromo} submitLabel={t.apply} variant="secondary">
              <TextField {...promo.field('promoCode')} label={t.promoCode} autoComplete="off" required />
            </Form>
          </div>
        )
      )}
      {canRenew && <CheckField name="autoRenew" label={t.autoRenew} value={autoRenew} onChange={setAutoRenew} />}
      <PayForm
        send={send}
        choices={[promoCode, autoRenew]}
        explain={(quote) =>
          isTrial(quote) && quote.periodEnd
            ? (chargedAfterTrial ? t.trialThenCharged : t.trialThenByHand)(date(quote.periodEnd))
            : null
        }
        freeLabel={(quote) => (isTrial(quote) ? t.startTrial : t.joinFree)}
        consent={
          <>
            {autoRenew && plan.price > 0 ? t.consentToRenewal : t.consent}{' '}
            {tenant.termsUrl && (
              <a href={tenant.termsUrl} target="_blank" rel="noreferrer">
                {t.readTerms}
              </a>
            )}
          </>
        }
        onPaid={({ subscription }) => navigate(`/membership/manage?paid=${subscription.id}`, { replace: true })}
      />
    </Card>
  );
}

import { useEffect, useEffectEvent, useState } from 'react';
import { invalidField } from '../api/error.ts';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useForm } from '../ui/form.tsx';
import { usePayingWording } from './paying-wording.ts';

/** A code counts once `check` has accepted it. One that came with the page is checked at once. */
export function usePromoCode(check: (code: string) => Promise<unknown>, brought = '') {
  const t = usePayingWording();
  const [code, setCode] = useState('');
  const form = useForm({ promoCode: brought });

  async function apply({ promoCode }: { promoCode: string }) {
    await check(promoCode);
    setCode(promoCode.trim());
    form.set({ promoCode: '' });
  }

  const applyBrought = useEffectEvent(() => brought && form.submit(apply));
  useEffect(() => void applyBrought(), []);

  return {
    code,
    typed: form.values.promoCode.trim(),
    form,
    apply,
    remove: () => setCode(''),
    /** Going on would charge the full price to someone who believes that their code counts. */
    requireApplied() {
      if (form.values.promoCode.trim()) throw invalidField('promoCode', t.applyPromoFirst);
    },
  };
}

export function PromoCodeField({ promo: { code, form, apply, remove } }: { promo: ReturnType<typeof usePromoCode> }) {
  const t = usePayingWording();
  return code ? (
    <div className="heading">
      <p className="saving" role="status">
        {t.promoApplied(code)}
      </p>
      <Button onClick={remove}>{t.remove}</Button>
    </div>
  ) : (
    <div className="inline-form">
      <Form form={form} onSubmit={apply} submitLabel={t.apply} variant="secondary">
        <TextField {...form.field('promoCode')} label={t.promoCode} autoComplete="off" required />
      </Form>
    </div>
  );
}

import { type ReactNode, useId, useState } from 'react';
import { hasStatus } from '../api/error.ts';
import { type PayingAnswer, quoteFrom, usePay } from '../api/paying.ts';
import { useQuery } from '../api/queries.ts';
import type { Quote, Receipt } from '../api/types.ts';
import { useSession } from '../session/session.ts';
import { CheckField, RadioField } from '../ui/fields.tsx';
import { Form, useForm } from '../ui/form.tsx';
import { QuoteLines } from '../ui/quote-lines.tsx';
import { Loaded } from '../ui/states.tsx';
import { useFormats } from '../wording/formats.ts';
import { cardName, usePayingWording } from './paying-wording.ts';

export type Payment = 'CARD' | 'CHECKOUT';

/** One paying call, which gives the quote as well as the charge. */
export type Send = (options: { payment?: Payment; dryRun?: true }, headers?: Record<string, string>) => PayingAnswer;

interface Props {
  send: Send;
  /** Whatever changes the price. */
  choices?: unknown[];
  /** What the quote means for the member. By default, the dates that it covers. */
  explain?(quote: Quote): ReactNode;
  /** The button's words when nothing is due. */
  freeLabel?(quote: Quote): string;
  /** Terms that must be accepted first. */
  consent?: ReactNode;
  onPaid(receipt: Receipt): unknown;
  onCancel?(): void;
}

/** Shows what a call would cost, and then makes it. */
export function PayForm({ send, choices = [], explain, freeLabel, consent, onPaid, onCancel }: Props) {
  const t = usePayingWording();
  const { money, date } = useFormats();
  const card = useSession().member?.paymentMethod;
  const pay = usePay();
  const form = useForm({ payment: 'CARD' as Payment, consent: false });
  // Keyed by this form, so that a price remembered from an earlier one is never offered.
  const quote = useQuery(['quote', useId(), ...choices], () => quoteFrom(send({ dryRun: true })));
  const choice = JSON.stringify(choices);
  const [lastChoice, setLastChoice] = useState(choice);
  if (choice !== lastChoice) {
    setLastChoice(choice);
    form.setError(null);
  }

  async function submit({ payment }: { payment: Payment }) {
    try {
      await onPaid(await pay((headers) => send({ payment }, headers)));
    } catch (error) {
      if (hasStatus(error, 402)) form.set({ payment: 'CHECKOUT' });
      throw error;
    }
  }

  function submitLabel(quote: Quote) {
    if (quote.total <= 0) return freeLabel?.(quote) ?? t.confirm;
    return card && form.values.payment === 'CARD' ? t.pay(money(quote.total, quote.currency)) : t.toCheckout;
  }

  return (
    <Loaded query={quote}>
      {(quote) => (
        <Form form={form} onSubmit={submit} submitLabel={submitLabel(quote)} onCancel={onCancel}>
          <QuoteLines quote={quote} totalLabel={t.dueToday} />
          <p>{explain?.(quote) ?? (quote.periodEnd && t.covers(date(quote.effectiveDate), date(quote.periodEnd)))}</p>
          {card && quote.total > 0 && (
            <RadioField
              {...form.field('payment')}
              label={t.payWith}
              options={[
                { value: 'CARD', label: cardName(card) },
                { value: 'CHECKOUT', label: t.anotherCard, hint: t.onStripe },
              ]}
            />
          )}
          {consent && <CheckField {...form.field('consent')} label={consent} required />}
        </Form>
      )}
    </Loaded>
  );
}

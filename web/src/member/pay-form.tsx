import { use, useId, useRef, useState } from 'react';
import { hasStatus } from '../api/error.ts';
import { type Paid, type PayingAnswer, quoteFrom, useConsent, usePay } from '../api/paying.ts';
import { useQuery } from '../api/queries.ts';
import type { Member, Quote, Receipt } from '../api/types.ts';
import { useClub } from '../session/club.ts';
import { SessionContext } from '../session/session.ts';
import { Banner } from '../ui/banner.tsx';
import { CheckField, RadioField } from '../ui/fields.tsx';
import { Form, useForm } from '../ui/form.tsx';
import { QuoteLines } from '../ui/quote-lines.tsx';
import { Loaded } from '../ui/states.tsx';
import { isBank, useCardName } from '../wording/debits.ts';
import { useFormats } from '../wording/formats.ts';
import { type Ordered, OrderSummary } from './order-summary.tsx';
import { usePayingWording } from './paying-wording.ts';

export type Payment = 'CARD' | 'CHECKOUT';

/** One paying call, which gives the quote as well as the charge. */
export type Send<Answer extends Paid = Receipt> = (
  options: { payment?: Payment; dryRun?: true; consent?: { text: string } },
  headers?: Record<string, string>,
) => PayingAnswer<Answer>;

interface Props<Answer extends Paid> extends Ordered {
  send: Send<Answer>;
  /** Whatever changes the price. */
  choices?: unknown[];
  /** The button's words when nothing is due. */
  freeLabel?(quote: Quote): string;
  /** Terms that must be accepted first. */
  termsUrl?: string | null;
  /** The saved card, where nobody is signed in. */
  card?: Member['paymentMethod'];
  onPaid(receipt: Answer): unknown;
  onCancel?(): void;
}

/** Shows what a call would cost today and what recurs, and then makes it, with those words as the buyer's consent. */
export function PayForm<Answer extends Paid>(props: Props<Answer>) {
  const { send, plan, discounted, choices = [], explain, freeLabel, termsUrl, onPaid, onCancel } = props;
  const t = usePayingWording();
  const { money } = useFormats();
  const cardName = useCardName();
  const member = use(SessionContext)?.member;
  const card = props.card ?? (isBank(member?.paymentMethod) && member?.needsNewDetails ? null : member?.paymentMethod);
  const takesCards = useClub()?.takesCards;
  const pay = usePay();
  const consentTo = useConsent();
  const summary = useRef<HTMLDivElement>(null);
  const form = useForm({ payment: 'CARD' as Payment, terms: false });
  const { payment } = form.values;
  // Keyed by this form, so that a price remembered from an earlier one is never offered.
  const quote = useQuery(['quote', useId(), ...choices], () => quoteFrom(send({ dryRun: true })));
  const choice = JSON.stringify(choices);
  const [lastChoice, setLastChoice] = useState(choice);
  if (choice !== lastChoice) {
    setLastChoice(choice);
    form.setError(null);
  }

  async function submit(quote: Quote) {
    // biome-ignore lint/performance/useDomNodeTextContent: consent is to the words as they were laid out
    const shown = [summary.current?.innerText, termsUrl && t.acceptTerms, submitLabel(quote)];
    try {
      await onPaid(await pay<Answer>((headers) => send({ payment, consent: consentTo(headers, ...shown) }, headers)));
    } catch (error) {
      if (hasStatus(error, 402)) form.set({ payment: 'CHECKOUT' });
      throw error;
    }
  }

  function submitLabel(quote: Quote) {
    if (quote.total <= 0) return freeLabel?.(quote) ?? t.confirm;
    return card && payment === 'CARD' ? t.pay(money(quote.total, quote.currency)) : t.toCheckout;
  }

  const terms = termsUrl && (
    <>
      {t.acceptTerms}{' '}
      <a href={termsUrl} target="_blank" rel="noreferrer">
        {t.readTerms}
      </a>
    </>
  );

  return (
    <Loaded query={quote}>
      {(quote) =>
        quote.total > 0 && !takesCards ? (
          <>
            <QuoteLines quote={quote} />
            <Banner>{t.payAtClub}</Banner>
          </>
        ) : (
          <Form form={form} onSubmit={() => submit(quote)} submitLabel={submitLabel(quote)} onCancel={onCancel}>
            <div ref={summary} className="stack">
              <OrderSummary quote={quote} plan={plan} discounted={discounted} explain={explain} />
            </div>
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
            {terms && <CheckField {...form.field('terms')} label={terms} required />}
          </Form>
        )
      }
    </Loaded>
  );
}

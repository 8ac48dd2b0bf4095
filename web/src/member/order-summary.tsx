import type { Quote } from '../api/types.ts';
import { Terms, usePlanInterval } from '../ui/plan-card.tsx';
import type { PlanOffer } from '../ui/plan-offer.ts';
import { usePlanTerms } from '../ui/plan-terms.ts';
import { QuoteLines } from '../ui/quote-lines.tsx';
import { useFormats } from '../wording/formats.ts';
import { usePayingWording } from './paying-wording.ts';

export interface Ordered {
  /** What is being bought, if that says how often it renews. */
  plan?: PlanOffer | undefined;
  /** A code is applied, which later renewals may lack. */
  discounted?: boolean | undefined;
  /** What the quote means for the member. By default, the dates that it covers. */
  explain?(quote: Quote): string | null;
}

/** All that a buyer agrees to: today's total, what recurs, and what holds them. */
export function OrderSummary({ quote, plan, discounted, explain }: Ordered & { quote: Quote }) {
  const t = usePayingWording();
  const { money, date } = useFormats();
  const intervalOf = usePlanInterval();
  const termsOf = usePlanTerms();
  const { nextBillingDate: on, nextBillingAmount: amount, periodEnd, currency, commitmentEnd } = quote;
  // A trial, an application and a change that waits have no period of the plan yet.
  const startsLater = quote.lines.length === 0;

  function recurring() {
    if (!on || amount === null) {
      if (plan?.type !== 'SUBSCRIPTION' || !periodEnd) return null;
      return (startsLater ? plan.commitmentPeriods : commitmentEnd && commitmentEnd > periodEnd)
        ? t.invoiced
        : t.doesNotRenew;
    }
    // A change that waits for a commitment's end comes after renewals of the present plan.
    if (quote.dueAtRenewal !== null && on < quote.effectiveDate) return t.nextCharge(money(amount, currency), date(on));
    // An invoice may be paid by someone who has already cancelled.
    const interval = plan && intervalOf(plan);
    if (!interval) return t.nextCharge(money(amount, currency), date(on));
    if (amount === 0 && quote.dueOnApproval === null) return t.nothingDue(date(on), interval);
    const isTrial = startsLater && quote.dueAtRenewal === null && !quote.dueOnApproval;
    // After a trial, the first charge still has what applies only once.
    const firstPeriodOff = plan?.automaticDiscountPercentage && plan.automaticDiscountWhen === 'FIRST_PERIOD';
    return [
      quote.dueOnApproval === null
        ? t.recurs(money(amount, currency), date(on), interval)
        : t.recursOnceApproved(money(amount, currency), interval),
      isTrial && plan?.joiningFee && t.includesFee,
      isTrial && plan?.billingDay && t.thenFullPrice,
      startsLater && (discounted || firstPeriodOff) && t.discountsEnd,
    ]
      .filter(Boolean)
      .join(' ');
  }

  function terms() {
    if (!plan || startsLater) return plan ? termsOf(plan) : [];
    // The member's own contract, which an edit of the plan or an earlier plan may have left different from this one's.
    const { name, type, price, taxInclusion } = plan;
    const { noticeDays, earlyExitFee } = quote;
    return [
      ...(commitmentEnd && commitmentEnd !== periodEnd ? [t.committedUntil(date(commitmentEnd))] : []),
      ...(commitmentEnd || noticeDays
        ? termsOf({ name, type, price, currency, taxInclusion, noticeDays, earlyExitFee })
        : []),
    ];
  }

  return (
    <>
      <QuoteLines quote={quote} totalLabel={t.dueToday} />
      <p>
        {explain?.(quote) ?? (periodEnd && t.covers(date(quote.effectiveDate), date(periodEnd)))}{' '}
        <strong>{recurring()}</strong>
      </p>
      <Terms lines={terms()} />
    </>
  );
}

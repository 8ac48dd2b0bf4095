import { useRef } from 'react';
import { call } from './client.ts';
import { ApiError } from './error.ts';
import type { Quote, Receipt, Schemas } from './types.ts';

/** A link's holder is told no more of a payment than where to make it. */
export type Paid = Pick<Receipt, 'checkoutUrl'>;

export type PayingAnswer<Answer extends Paid = Receipt> = Promise<{ data?: Answer | Schemas['DryRun'] }>;

/** Never settles, so whatever waits on it stays busy until the page has gone. */
export function leaveFor(url: string): Promise<never> {
  location.assign(url);
  return new Promise(() => {});
}

/** The quote from a paying call that was sent with `dryRun`. */
export async function quoteFrom(request: PayingAnswer<Paid>): Promise<Quote> {
  const answer = await call(request);
  if ('quote' in answer) return answer.quote;
  throw new Error('A quote needs dryRun.');
}

const isFinal = (error: unknown) =>
  error instanceof ApiError && error.status >= 400 && error.status < 500 && error.code !== 'REQUEST_IN_PROGRESS';

/**
 * Sends a call that moves money: `once((headers) => api.POST(path, { body, headers }))`.
 * The key is kept until an answer is final, so trying again after a lost answer cannot move it twice.
 */
export function useIdempotent() {
  const key = useRef<string>(null);
  return async <Body>(send: (headers: Record<string, string>) => Promise<{ data?: Body }>): Promise<Body> => {
    key.current ??= crypto.randomUUID();
    try {
      const answer = await call(send({ 'Idempotency-Key': key.current }));
      key.current = null;
      return answer;
    } catch (error) {
      if (isFinal(error)) key.current = null;
      throw error;
    }
  };
}

/** The words that a buyer agreed to. A second try under one key must have the same body, so it repeats the first's. */
export function useConsent() {
  const said = useRef<{ key: string | undefined; text: string }>(null);
  return (headers: Record<string, string>, ...words: (string | null | undefined)[]) => {
    const key = headers['Idempotency-Key'];
    if (!said.current || said.current.key !== key) said.current = { key, text: words.filter(Boolean).join('\n') };
    return { text: said.current.text };
  };
}

/** `useIdempotent` for a paying call. It goes on to Checkout when the answer says so. */
export function usePay() {
  const once = useIdempotent();
  return async <Answer extends Paid = Receipt>(
    send: (headers: Record<string, string>) => PayingAnswer<Answer>,
  ): Promise<Answer> => {
    const answer = await once(send);
    if ('quote' in answer) throw new Error('A payment must not be a dry run.');
    return answer.checkoutUrl ? leaveFor(answer.checkoutUrl) : answer;
  };
}

import { useEffect, useState } from 'react';
import { ApiError, type FieldError } from '../api/error.ts';
import { fieldName, withFieldsInWords } from './field-names.ts';
import { useFormats } from './formats.ts';
import { type Language, useLanguage } from './language.ts';

/** Where the API's own message speaks to a programmer. */
const englishRefusals: Record<string, string> = {
  UNEXPECTED: 'Something went wrong. Try again.',
  NO_ANSWER: 'The server did not answer. Check your connection, and try again.',
  CORRECT_FIELDS: 'Correct the marked fields.',
  NOT_FOUND: 'This could not be found. It may have been removed.',
  DEBIT_DECLINED: 'The bank account could not be debited, and nothing was charged. Pay with new details.',
  OVER_DEBIT_LIMIT: 'This is more than one direct debit can be, and nothing was charged. Pay by card, or at the club.',
  CARD_DECLINED: 'The card was declined, and nothing was charged.',
  AUTHENTICATION_REQUIRED: 'The bank wants the cardholder to confirm this payment. Nothing was charged.',
  REQUEST_IN_PROGRESS: 'This is still being worked on. Try again in a moment.',
  REQUEST_INTERRUPTED: 'Your earlier try may have gone through. Reload the page and check before trying again.',
  IDEMPOTENCY_KEY_REUSED: 'Your earlier try may have gone through. Reload the page and check before trying again.',
  NO_STRIPE_ACCOUNT: 'This club does not take cards yet. Pay at the club instead.',
  FEATURE_OFF: 'This is switched off for this club.',
  STRIPE_ACCOUNT_TAKEN: 'Another club uses this Stripe account. Choose another.',
  TENANT_EXISTS: 'Another club has this short name. Choose another.',
  NOT_AN_APPLICATION: 'This application is no longer waiting. Reload the page to see where it stands.',
  PAYMENT_DISPUTED:
    'This payment is disputed, so Stripe would not refund it. Wait for the outcome, or approve with no refund.',
  NO_CARD: 'There is no card to charge. The member has to save one first.',
  FREEZE_NOT_ALLOWED: 'This plan allows no freezing.',
  ALREADY_A_MEMBER: 'You are already a member of this club.',
};

const DATES = /\b\d{4}-\d\d-\d\d\b/g;

const sentence = (text: string, language: Language) =>
  `${text.charAt(0).toLocaleUpperCase(language)}${text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;

const loadTurkish = () => Promise.all([import('./turkish-refusals.ts'), import('./field-messages.ts')]);

let loaded: Awaited<ReturnType<typeof loadTurkish>> | undefined;

/** Fetched when a page is first drawn in Turkish, so it is there before anything fails. Until then errors are in English. */
function useTurkish(wanted: boolean) {
  const [words, setWords] = useState(loaded);
  useEffect(() => {
    if (!wanted || words) return;
    loadTurkish().then((fetched) => {
      loaded ??= fetched;
      setWords(loaded);
    }, console.warn);
  }, [wanted, words]);
  return wanted && words ? { ...words[0], ...words[1] } : null;
}

/** Words errors for a person, in their language. One that has no translation stays in English. */
export function useErrorWording() {
  const language = useLanguage();
  const { date } = useFormats();
  const turkish = useTurkish(language === 'tr');
  const known = turkish ? turkish.turkishRefusals : englishRefusals;

  const inWords = (day: string) => (Number.isNaN(Date.parse(day)) ? day : date(day));
  const plain = (message: string) =>
    withFieldsInWords(message)
      .replace(/an ISO 4217 (currency )?code/, 'a currency code')
      .replace(DATES, inWords);

  /** Beside its field, a problem need not name it. */
  function ofField({ field, message }: FieldError, subject = 'this'): string {
    const rest = message.startsWith(`${field} `) ? message.slice(field.length + 1) : null;
    const translated = turkish?.fieldMessageInTurkish(rest ?? message);
    return plain(translated || (rest ? sentence(`${subject} ${rest}`, 'en') : message));
  }

  function ofNamedField(error: FieldError): string {
    const words = ofField(error, fieldName(error.field, 'en'));
    const name = turkish && error.message.startsWith(`${error.field} `) && fieldName(error.field, language);
    return name ? sentence(`${name}: ${words}`, language) : words;
  }

  function ofError(error: unknown): string {
    if (!(error instanceof ApiError)) return known.UNEXPECTED ?? '';
    if (error.code === 'INVALID_INPUT') return error.errors.map(ofNamedField).join(' ');
    const words = known[error.code]?.replace('{date}', inWords(error.message.match(DATES)?.[0] ?? ''));
    return words ?? (turkish && error.status >= 500 ? known.UNEXPECTED : null) ?? plain(error.message);
  }

  return { ofError, ofField, correctFields: known.CORRECT_FIELDS };
}

import { ApiError, type FieldError } from '../api/error.ts';
import { fieldMessageInTurkish } from './field-messages.ts';
import { useLanguage } from './language.ts';
import { turkishRefusals } from './turkish-refusals.ts';

/** Where the API's own message speaks to a programmer. */
const englishRefusals: Record<string, string> = {
  UNEXPECTED: 'Something went wrong. Try again.',
  NO_ANSWER: 'The server did not answer. Check your connection, and try again.',
  CORRECT_FIELDS: 'Correct the marked fields.',
  NOT_FOUND: 'This could not be found. It may have been removed.',
  CARD_DECLINED: 'The card was declined, and nothing was charged.',
  AUTHENTICATION_REQUIRED: 'The bank wants the cardholder to confirm this payment. Nothing was charged.',
  REQUEST_IN_PROGRESS: 'This is still being worked on. Try again in a moment.',
  REQUEST_INTERRUPTED: 'Your earlier try may have gone through. Reload the page and check before trying again.',
  IDEMPOTENCY_KEY_REUSED: 'Your earlier try may have gone through. Reload the page and check before trying again.',
  NO_STRIPE_ACCOUNT: 'This club does not take cards yet. Pay at the club instead.',
  ALREADY_A_MEMBER: 'You are already a member of this club.',
};

/** Words errors in the reader's language. One that has no translation is shown as the API sent it. */
export function useErrorWording() {
  const turkish = useLanguage() === 'tr';
  const known = turkish ? turkishRefusals : englishRefusals;

  function ofField({ field, message }: FieldError): string {
    const rest = message.startsWith(`${field} `) ? message.slice(field.length + 1) : null;
    if (turkish) return fieldMessageInTurkish(rest ?? message) ?? message;
    return rest ? `This ${rest}${rest.endsWith('.') ? '' : '.'}` : message;
  }

  const ofNamedField = (error: FieldError) =>
    error.message.startsWith(`${error.field} `) ? `${error.field}: ${ofField(error)}` : ofField(error);

  function ofError(error: unknown): string {
    if (!(error instanceof ApiError)) return known.UNEXPECTED ?? '';
    if (error.code === 'INVALID_INPUT')
      return error.errors.map((each) => (turkish ? ofNamedField(each) : each.message)).join(' ');
    return known[error.code] ?? (turkish && error.status >= 500 ? known.UNEXPECTED : null) ?? error.message;
  }

  return { ofError, ofField, correctFields: known.CORRECT_FIELDS };
}

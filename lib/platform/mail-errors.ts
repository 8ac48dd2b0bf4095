/**
 * What an error from SES means for the mail.
 * - `PASSING`: try again.
 * - `FINAL`: SES will never take this one mail.
 * - `BROKEN_SETUP`: the mail is sound, and must wait until the operator has mended the account or the stack.
 */
export type MailTrouble = 'PASSING' | 'FINAL' | 'BROKEN_SETUP';

export class BrokenMailSetup extends Error {}

interface SesError {
  name?: string;
  message?: string;
  $metadata?: { httpStatusCode?: number };
}

/** SES gives one code to troubles of different kinds, and tells them apart only in its message. */
export function mailTroubleOf(error: unknown): MailTrouble {
  const { name = '', message = '', $metadata } = (error ?? {}) as SesError;
  if (name === 'MessageRejected') return /not verified|paused|suspended/i.test(message) ? 'BROKEN_SETUP' : 'FINAL';
  if (name === 'InvalidParameterValue') return /configuration ?set/i.test(message) ? 'BROKEN_SETUP' : 'FINAL';
  if (/^Throttling/.test(name)) return /daily/i.test(message) ? 'BROKEN_SETUP' : 'PASSING';
  if (/^(RequestExpired|RequestTimeout|RequestAborted|ExpiredToken)/.test(name)) return 'PASSING';
  // Any other refusal, known today or not, is about the account, the identity, the configuration set or the role.
  const status = $metadata?.httpStatusCode ?? 0;
  return status >= 400 && status < 500 && status !== 429 ? 'BROKEN_SETUP' : 'PASSING';
}

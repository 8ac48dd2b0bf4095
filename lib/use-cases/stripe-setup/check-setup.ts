import { isCutOff, isLost, problemAt } from '../../model/stripe-setup.ts';
import { onStripeError } from '../../platform/stripe.ts';
import type { Context } from '../../store/context.ts';
import { problemIn } from '../../stripe/failures.ts';
import { examineAccount } from '../../stripe/setup.ts';
import { noteFormerAccount } from './former-accounts.ts';
import { noteProblem } from './trouble.ts';

/** Asks Stripe how an account stands, and brings `context.tenant` in line. If Stripe is not answering, nothing changes. */
export async function checkSetup(context: Context, account: string): Promise<void> {
  const standing = await examineAccount(context.services, account).catch(onStripeError(() => null));
  if (!standing) return;
  const { problem } = standing;
  if (account !== context.tenant.stripeAccountId) {
    if (problem !== 'KEY') await noteFormerAccount(context, account, problem === 'DISCONNECTED');
    return;
  }
  if (problem) context.services.log.count('StripeSetupBroken');
  await noteProblem(context, account, problem);
}

/** `BROKEN` keeps the work until the setup is mended. Work at an account that is `GONE` can never be done. */
export type Reach = 'SOUND' | 'BROKEN' | 'GONE';

/** For every failed call to Stripe. One that shows a broken setup raises the operator's alarm and the club's task. */
export async function reachAfter(context: Context, account: string, error: unknown): Promise<Reach> {
  const problem = problemIn(error);
  if (!problem) return 'SOUND';
  if (problemAt(context.tenant, account) !== problem && !isLost(context.tenant, account))
    await checkSetup(context, account);
  const { tenant, services } = context;
  if (isLost(tenant, account)) return 'GONE';
  services.log.count('StripeSetupBroken');
  return problemAt(tenant, account) && isCutOff(tenant, services.now()) ? 'GONE' : 'BROKEN';
}

/** For `catch`, around work that is stored and that the next sweep will take up again. It lets other errors through. */
export const waitForSweep = (context: Context, account: string, message: string, ids: Record<string, string>) =>
  onStripeError((error) => {
    context.services.log.error(message, error, ids);
    return reachAfter(context, account, error);
  });

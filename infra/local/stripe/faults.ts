import * as z from 'zod';
import type { Journal } from '../journal.ts';

export const faultsSchema = z.strictObject({
  loseReplies: z.int().min(0).default(0),
  failWith: z.strictObject({ status: z.int().min(400).max(599), times: z.int().min(0) }).nullish(),
  webhooks: z.enum(['NORMAL', 'DROP', 'DUPLICATE_AND_SHUFFLE']).default('NORMAL'),
});

export type Faults = z.output<typeof faultsSchema>;

/** What goes wrong with one request. */
export type Mishap =
  /** It runs, and its connection is closed unanswered. */
  | { type: 'LOSE_REPLY' }
  /** It does not run. With `remembered`, the failure is replayed under its idempotency key. */
  | { type: 'FAIL'; status: number; remembered?: boolean }
  /** It runs, but is answered, and remembered, as a 500. */
  | { type: 'FAIL_AFTER_RUNNING' };

export interface Call {
  method: string;
  /** The endpoint's pattern, such as `/v1/customers/:id`. */
  path: string;
  account: string;
}

/** Charges, refunds, and changes to what a subscription will bill. */
export const movesMoney = ({ method, path }: Call): boolean =>
  method !== 'GET' && /^\/v1\/(payment_intents|refunds|subscription|invoices\/:id)/.test(path);

export function createFaults(journal: Journal) {
  const shelf = journal.shelf<Faults>('stripe-faults');
  const inForce = () => shelf.get('faults') ?? faultsSchema.parse({});
  const set = (faults: Faults) => void shelf.set('faults', faults);
  return {
    set,
    inForce,
    /** Uses up one fault, if any applies to this call. */
    mishapFor(call: Call): Mishap | undefined {
      const faults = inForce();
      const { failWith, loseReplies } = faults;
      if (failWith && failWith.times > 0) {
        set({ ...faults, failWith: { ...failWith, times: failWith.times - 1 } });
        return { type: 'FAIL', status: failWith.status };
      }
      if (loseReplies === 0 || !movesMoney(call)) return undefined;
      set({ ...faults, loseReplies: loseReplies - 1 });
      return { type: 'LOSE_REPLY' };
    },
  };
}

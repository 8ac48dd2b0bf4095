import { type StripeConnection, stripeError } from '../../lib/platform/stripe.ts';
import { billingScenes } from './billing.ts';
import { cardScenes } from './cards.ts';
import { customerScenes } from './customers.ts';
import { debitScenes } from './debits.ts';
import { pageScenes } from './pages.ts';
import { NotPlayed, type Scenes, Stage, thrownBy } from './stage.ts';

/** Another way to pay adds its scenes here. Each scene makes what it needs, so that one failure hides no other. */
const acts: Record<string, Scenes> = {
  Customers: customerScenes,
  Cards: cardScenes,
  Checkout: pageScenes,
  Debits: debitScenes,
  Billing: billingScenes,
};

export interface Row {
  act: string;
  scene: string;
  failure: string | null;
  /** Why it was passed over. */
  skipped: string | null;
}

function reasonOf(error: unknown): string {
  const said = error instanceof Error ? error.message : String(error);
  const status = stripeError(error)?.statusCode;
  return `${status ? `Stripe answered ${status}: ` : ''}${said.replace(/\b[sr]k_\S+/g, '[key]')}`;
}

/** Yields a row as each scene ends and has been cleaned up. */
export async function* play(connection: StripeConnection, account: string): AsyncGenerator<Row> {
  const stage = new Stage(connection, account);
  for (const [act, scenes] of Object.entries(acts)) {
    for (const [scene, run] of Object.entries(scenes)) {
      const error = await thrownBy(run(stage));
      const skipped = error instanceof NotPlayed ? error.message : null;
      const failure = error === null || skipped ? null : reasonOf(error);
      const left = await stage.cleanUp();
      const untidy = left.length > 0 && `Remove these in Stripe's dashboard: ${left.join(', ')}.`;
      yield { act, scene, skipped, failure: [failure, untidy].filter(Boolean).join(' ') || null };
    }
  }
}

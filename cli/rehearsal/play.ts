import { type StripeConnection, stripeError } from '../../lib/platform/stripe.ts';
import { billingScenes } from './billing.ts';
import { cardScenes } from './cards.ts';
import { customerScenes } from './customers.ts';
import { pageScenes } from './pages.ts';
import { type Scenes, Stage } from './stage.ts';

/** Another way to pay adds its scenes here. Each scene makes what it needs, so that one failure hides no other. */
const acts: Record<string, Scenes> = {
  Customers: customerScenes,
  Cards: cardScenes,
  Checkout: pageScenes,
  Billing: billingScenes,
};

export interface Row {
  act: string;
  scene: string;
  failure: string | null;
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
      const failure = await run(stage).then(() => null, reasonOf);
      const left = await stage.cleanUp();
      const untidy = left.length > 0 && `Remove these in Stripe's dashboard: ${left.join(', ')}.`;
      yield { act, scene, failure: [failure, untidy].filter(Boolean).join(' ') || null };
    }
  }
}

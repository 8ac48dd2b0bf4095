import { Books } from '../../infra/local/stripe/books.ts';

/** Stripe's own objects of one type, across every account that the club has had. */
export const stripeAll = (world, type) =>
  Books.everywhere(world.simulator.world, type).map(({ books, object }) => ({ ...object, account: books.account }));

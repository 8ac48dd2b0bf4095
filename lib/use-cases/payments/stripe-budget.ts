// Stripe allows an account 25 requests a second on one endpoint. Renewals take 20, and leave the rest to members who
// are paying by hand. The limit holds without any shared counter, because the number of workers is capped.

export const DUE_WORKERS = 5;

/** For one worker and one Stripe account. */
export const BACKGROUND_CALLS_PER_SECOND = 20 / DUE_WORKERS;

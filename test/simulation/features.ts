import { readdirSync } from 'node:fs';

/**
 * Every file in `features/` joins the simulation by itself. It exports any of:
 *
 * - `open(world, gym)`, to add plans or the like when the gym opens;
 * - `memberActions(turn)` and `clubActions(turn)`, each a list of `[weight, action]`;
 * - `eachRound(world, gym)`, a list of things that it has started, beside a round's sweeps and actions;
 * - `membershipEvents`, checks of an event against the model of its membership, as that was just before;
 * - `moneyEvents`, what its events do to the model of a member's money;
 * - `checkAtOnce(story, report)`, for what holds at any moment, run after each of a member's turns;
 * - `checkMember(story, report)` and `checkClub(world, gym, stories)`, run once the system has caught up.
 *
 * A story is all that is known of one member. Its `family` has everyone else's past.
 */
const folder = new URL('features/', import.meta.url);
const files = readdirSync(folder).toSorted();
const features = await Promise.all(files.map((file) => import(new URL(file, folder).href)));

export const fromFeatures = (name) => features.flatMap((feature) => feature[name] ?? []);

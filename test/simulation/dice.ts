import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Every choice in a run comes from here, so that a seed replays it. */
export function createDice(seed) {
  const generator = xoroshiro128plus(seed);
  const next = () => uniformFloat64(generator);
  const below = (limit) => Math.floor(next() * limit);
  return {
    below,
    chance: (probability) => next() < probability,
    pick: (items) => items[below(items.length)],
    /** Removes an item at random, and answers with it. */
    take: (items) => items.splice(below(items.length), 1)[0],
    token: () => Array.from({ length: 16 }, () => below(16).toString(16)).join(''),
  };
}

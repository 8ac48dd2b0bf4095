import { total } from './sums.ts';

/** Less than this is what is left over where Dues rounds and the model does not. */
const DUST = 1e-6;

/** Money by the payment that it came from, oldest first. Amounts are cents, and are never rounded. */
export class Purse extends Map {
  get sum() {
    return total([...this.values()]);
  }

  of(source) {
    return this.get(source) ?? 0;
  }

  put(source, amount) {
    this.set(source, this.of(source) + amount);
    if (Math.abs(this.of(source)) < DUST) this.delete(source);
    return this;
  }

  add(...others) {
    for (const other of others) for (const [source, amount] of other) this.put(source, amount);
    return this;
  }

  /** Takes up to an amount from these sources, in order. */
  take(amount, sources = [...this.keys()]) {
    const taken = new Purse();
    for (const source of sources) {
      const part = Math.max(0, Math.min(this.of(source), amount - taken.sum));
      taken.put(source, part);
      this.put(source, -part);
    }
    return taken;
  }

  /** The same share of each source. */
  share(fraction) {
    return new Purse().add([...this].map(([source, amount]) => [source, amount * fraction]));
  }

  takeShare(fraction) {
    const taken = this.share(fraction);
    this.add(taken.share(-1));
    return taken;
  }
}

export const together = (purses) => new Purse().add(...purses);

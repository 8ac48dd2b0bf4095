import type { Writer } from '../wording.ts';

/** How a letter speaks of the member: to themselves, or to their payer. `your` names a dependant, and `their` refers back. */
export const person = (dependant: string | null) =>
  dependant
    ? { your: `${dependant}’s`, Your: `${dependant}’s`, their: 'their', Their: 'Their', they: 'they', They: 'They' }
    : { your: 'your', Your: 'Your', their: 'your', Their: 'Your', they: 'you', They: 'You' };

export type English = Writer & ReturnType<typeof person>;

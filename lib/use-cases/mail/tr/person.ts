import type { Writer } from '../wording.ts';

/** How a letter speaks of the member: to themselves, or to their payer. `whose` names a dependant, with no suffix on the name. */
export function person(dependant: string | null) {
  const either = (own: string, theirs: string) => (dependant ? theirs : own);
  const whose = either('', `${dependant} adlı üyenin `);
  const membership = (planName: string) => `${whose}${planName} ${either('üyeliğiniz', 'üyeliği')}`;
  return { either, whose, membership };
}

export type Turkish = Writer & ReturnType<typeof person>;

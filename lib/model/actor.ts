export const ACTOR_TYPES = ['OPERATOR', 'STAFF', 'MEMBER', 'API_KEY', 'STRIPE', 'SYSTEM'] as const;

export interface Actor {
  type: (typeof ACTOR_TYPES)[number];
  id: string | null;
  email: string | null;
}

export const nameOfActor = ({ email, id }: Actor): string | null => email ?? id;

export const SYSTEM: Actor = { type: 'SYSTEM', id: null, email: null };

/** Records again, after a restore, what members were told of when it first happened. */
export const CATCH_UP: Actor = { type: 'SYSTEM', id: 'catch-up', email: null };

export const STRIPE: Actor = { type: 'STRIPE', id: null, email: null };

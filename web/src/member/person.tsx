import { createContext, lazy, type ReactNode, Suspense, use } from 'react';
import { api, call } from '../api/client.ts';
import { useQuery } from '../api/queries.ts';
import type { Member } from '../api/types.ts';
import { useSession } from '../session/session.ts';
import { Loading } from '../ui/states.tsx';
import { isBank } from '../wording/debits.ts';

const FamilyVoice = lazy(() => import('./family/voice.tsx'));

export const DependantContext = createContext<Member | null>(null);

export const readDependants = async (id: string) =>
  (await call(api.GET('/members/{id}/dependants', { params: { path: { id } } }))).data;

/** Reads nothing for someone who has none. */
export function useDependants() {
  const { member } = useSession();
  const key = member?.dependantIds.length ? ['dependants', member.id] : null;
  const query = useQuery(key, () => readDependants(member?.id ?? ''));
  return key ? query : { ...query, data: [] };
}

/** Whom the page is about: the reader, or the dependant for whom they act. The card is always the reader's. */
export function usePerson() {
  const { member: reader } = useSession();
  const dependant = use(DependantContext);
  const card = reader?.paymentMethod;
  const needsNewBank = isBank(card) && reader?.needsNewDetails;
  return { member: dependant ?? reader, dependant, mayPay: !reader?.payerId, card, needsNewBank };
}

/** The pages speak to a member who pays for themselves. This rewords them for a payer, and for a dependant. */
export function Voiced({ children }: { children: ReactNode }) {
  const { dependant, mayPay } = usePerson();
  if (mayPay && !dependant) return children;
  return (
    <Suspense fallback={<Loading />}>
      <FamilyVoice dependant={dependant}>{children}</FamilyVoice>
    </Suspense>
  );
}

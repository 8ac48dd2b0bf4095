import { api, call } from '../api/client.ts';
import { useQuery } from '../api/queries.ts';
import type { Tenant } from '../api/types.ts';
import { byId } from '../staff/parts/typed-values.ts';
import { Banner } from '../ui/banner.tsx';
import { useOperatorWording } from './wording.ts';

/** What Stripe says of a club's account. It only warns: the account may be connected later. */
export function AccountCheck({ club: { id, name, stripeAccountId } }: { club: Tenant }) {
  const t = useOperatorWording();
  const { data, error } = useQuery(stripeAccountId ? ['operator-account', id, stripeAccountId] : null, () =>
    call(api.GET('/tenants/{id}/stripe-account', byId(id))),
  );
  const problem = error ? 'UNANSWERED' : data?.problem;
  if (!problem) return data && <Banner tone="success">{t.accountWorks(name)}</Banner>;
  return (
    <Banner tone="warning" title={t.accountInDoubt(name)}>
      {t.problems[problem]}
    </Banner>
  );
}

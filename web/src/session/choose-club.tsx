import { Redirect } from 'wouter';
import { useQuery } from '../api/queries.ts';
import { useIsOperator } from '../operator/access.ts';
import { useShellWording } from '../shell/wording.ts';
import { Banner } from '../ui/banner.tsx';
import { LinkButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useCommonWording } from '../wording/common.ts';
import { chosenTenant } from './chosen-tenant.ts';
import { readOwnTenants } from './session.ts';

export function ChooseClub() {
  const t = useShellWording();
  const { roles } = useCommonWording();
  const clubs = useQuery(['own-tenants'], readOwnTenants);
  const isOperator = useIsOperator().data;
  if (isOperator && clubs.data?.length === 0 && !chosenTenant()) return <Redirect to="/operator" replace />;
  return (
    <Page title={t.chooseClub} actions={isOperator && <LinkButton href="/operator">{t.operator}</LinkButton>} narrow>
      {chosenTenant() && <Banner tone="warning">{t.noAccessToClub}</Banner>}
      <Loaded query={clubs} empty={<Empty title={t.noClubs}>{t.noClubsAdvice}</Empty>}>
        {(list) => (
          <ul className="choices">
            {list.map(({ id, name, role }) => (
              <li key={id}>
                <a
                  href={`${location.origin}${location.pathname}?${new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), tenant: id })}`}
                >
                  <strong>{name}</strong> <span className="muted">{roles[role]}</span>
                </a>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Page>
  );
}

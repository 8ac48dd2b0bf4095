import { lazy, Suspense } from 'react';
import { SWRConfig } from 'swr';
import { Route, Switch } from 'wouter';
import { loadAuth } from '#sign-in';
import { connect } from '../api/client.ts';
import { useQuery } from '../api/queries.ts';
import { LINK_PAGE, linkToken, takeLinkToken } from '../link/token.ts';
import { Visitor } from '../public/visitor.tsx';
import type { Auth, Config } from '../session/auth.ts';
import { ChooseClub } from '../session/choose-club.tsx';
import { chosenTenant } from '../session/chosen-tenant.ts';
import { readSession, SessionContext } from '../session/session.ts';
import { Loaded } from '../ui/states.tsx';
import { Frame } from './frame.tsx';
import { Routes } from './routes.tsx';

const OperatorPage = lazy(() => import('../operator/operator-page.tsx'));
const LinkPage = lazy(() => import('../link/link-page.tsx'));

async function start() {
  takeLinkToken();
  const config: Config = await (await fetch('/config.json')).json();
  const auth = await loadAuth(config);
  if (location.pathname === LINK_PAGE) {
    connect({ apiUrl: config.apiUrl, token: async () => linkToken(), tenantId: () => null, onSignedOut() {} });
    return { auth, byLink: true };
  }
  const onSignedOut = () => auth.forget().then(() => location.reload());
  connect({ apiUrl: config.apiUrl, token: auth.token, tenantId: chosenTenant, onSignedOut });
  return { auth, signedIn: (await auth.token()) !== null };
}

let started: ReturnType<typeof start> | null = null;

/** Once, unless it fails: a sign-in's callback cannot be read twice. */
function startOnce() {
  started ??= start().catch((error) => {
    started = null;
    throw error;
  });
  return started;
}

function SignedIn({ auth }: { auth: Auth }) {
  const session = useQuery(['session'], readSession);
  return (
    <SessionContext value={session.data ?? null}>
      <Frame auth={auth} signedIn>
        <Switch>
          <Route path="/operator">
            <Suspense>
              <OperatorPage />
            </Suspense>
          </Route>
          <Route>
            <Loaded query={session}>{(found) => (found ? <Routes /> : <ChooseClub />)}</Loaded>
          </Route>
        </Switch>
      </Frame>
    </SessionContext>
  );
}

function Gate() {
  const query = useQuery(['start'], startOnce);
  if (query.data?.byLink)
    return (
      <Suspense>
        <LinkPage auth={query.data.auth} />
      </Suspense>
    );
  if (query.data?.signedIn) return <SignedIn auth={query.data.auth} />;
  if (query.data) return <Visitor auth={query.data.auth} />;
  return (
    <Frame auth={undefined}>
      <Loaded query={query}>{() => null}</Loaded>
    </Frame>
  );
}

export const App = () => (
  <SWRConfig value={{ shouldRetryOnError: false, dedupingInterval: 0 }}>
    <Gate />
  </SWRConfig>
);

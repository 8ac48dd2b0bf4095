import type { UserManager } from 'oidc-client-ts';
import { useShellWording } from '../shell/wording.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import type { LoadAuth } from './auth.ts';

/** Where the library keeps a signed-in person. Without one it need not be loaded. */
const hasStoredUser = () => Object.keys(sessionStorage).some((key) => key.startsWith('oidc.user:'));

/** The authorization code flow with PKCE. Tokens stay in the tab's session storage. */
export const loadAuth: LoadAuth = async ({ auth }) => {
  if (auth.type !== 'oidc') throw new Error('config.json must name an OIDC issuer.');
  const { issuer, clientId, logoutUrl } = auth;
  const settings = {
    authority: issuer,
    client_id: clientId,
    redirect_uri: `${location.origin}/callback`,
    post_logout_redirect_uri: `${location.origin}/`,
    scope: 'openid email',
    automaticSilentRenew: false,
  };
  let loaded: UserManager | undefined;
  async function manager() {
    const { UserManager } = await import('oidc-client-ts');
    loaded ??= new UserManager(settings);
    return loaded;
  }

  let failed = false;
  if (location.pathname === '/callback') {
    const user = await (await manager()).signinRedirectCallback().catch(() => null);
    failed = !user;
    history.replaceState(null, '', typeof user?.state === 'string' ? user.state : '/');
  }

  let renewal: Promise<string | null> | null = null;
  const renew = (users: UserManager) =>
    users
      .signinSilent()
      .then(
        (user) => user?.id_token ?? null,
        () => null,
      )
      .finally(() => {
        renewal = null;
      });

  return {
    async token() {
      if (!hasStoredUser()) return null;
      const users = await manager();
      const user = await users.getUser();
      if (!user?.id_token) return null;
      if (user.profile.exp * 1000 > Date.now() + 60_000) return user.id_token;
      if (!user.refresh_token) return null;
      // A refresh token may be good for one use, so calls made together share one renewal.
      renewal ??= renew(users);
      return renewal;
    },
    forget: async () => (await manager()).removeUser(),
    async signOut() {
      const users = await manager();
      if (!logoutUrl) return users.signoutRedirect().catch(() => location.assign('/'));
      await users.removeUser();
      location.assign(logoutUrl);
    },
    SignIn({ reason }) {
      const t = useShellWording();
      return (
        <Page title={reason?.title ?? t.welcome} lead={reason?.lead ?? t.signInLead} narrow>
          {failed && <Banner tone="danger">{t.signInFailed}</Banner>}
          <div className="actions">
            <Button variant="primary" onClick={async () => (await manager()).signinRedirect({ state: location.href })}>
              {t.signIn}
            </Button>
          </div>
          {reason?.about}
        </Page>
      );
    },
  };
};

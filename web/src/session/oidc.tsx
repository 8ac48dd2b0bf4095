import { UserManager } from 'oidc-client-ts';
import { useShellWording } from '../shell/wording.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import type { LoadAuth } from './auth.ts';

/** The authorization code flow with PKCE. Tokens stay in the tab's session storage. */
export const loadAuth: LoadAuth = async ({ auth }) => {
  if (auth.type !== 'oidc') throw new Error('config.json must name an OIDC issuer.');
  const { issuer, clientId, logoutUrl } = auth;
  const manager = new UserManager({
    authority: issuer,
    client_id: clientId,
    redirect_uri: `${location.origin}/callback`,
    post_logout_redirect_uri: `${location.origin}/`,
    scope: 'openid email',
    automaticSilentRenew: false,
  });

  let failed = false;
  if (location.pathname === '/callback') {
    const user = await manager.signinRedirectCallback().catch(() => null);
    failed = !user;
    history.replaceState(null, '', typeof user?.state === 'string' ? user.state : '/');
  }

  let renewal: Promise<string | null> | null = null;
  const renew = () =>
    manager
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
      const user = await manager.getUser();
      if (!user?.id_token) return null;
      if (user.profile.exp * 1000 > Date.now() + 60_000) return user.id_token;
      if (!user.refresh_token) return null;
      // A refresh token may be good for one use, so calls made together share one renewal.
      renewal ??= renew();
      return renewal;
    },
    forget: () => manager.removeUser(),
    async signOut() {
      if (!logoutUrl) return manager.signoutRedirect().catch(() => location.assign('/'));
      await manager.removeUser();
      location.assign(logoutUrl);
    },
    SignIn() {
      const t = useShellWording();
      return (
        <Page title={t.welcome} lead={t.signInLead} narrow>
          {failed && <Banner tone="danger">{t.signInFailed}</Banner>}
          <div className="actions">
            <Button variant="primary" onClick={() => manager.signinRedirect({ state: location.href })}>
              {t.signIn}
            </Button>
          </div>
        </Page>
      );
    },
  };
};

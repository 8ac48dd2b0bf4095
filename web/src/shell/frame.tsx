import { type ReactNode, use } from 'react';
import { Link } from 'wouter';
import { useQuery } from '../api/queries.ts';
import { useIsOperator } from '../operator/access.ts';
import type { Auth } from '../session/auth.ts';
import { chooseTenant, switchTenant } from '../session/chosen-tenant.ts';
import { useClub } from '../session/club.ts';
import { readOwnTenants, SessionContext } from '../session/session.ts';
import { ClubBrand } from '../ui/brand.tsx';
import { Button } from '../ui/button.tsx';
import { NavLink } from '../ui/nav-link.tsx';
import { Notices } from '../ui/notices.tsx';
import { chooseLanguage, useLanguage } from '../wording/language.ts';
import { CrashGuard } from './crash-guard.tsx';
import { Footer } from './footer.tsx';
import { useShellWording } from './wording.ts';

interface Props {
  auth: Auth | undefined;
  signedIn?: boolean;
  children: ReactNode;
}

export function Frame({ auth, signedIn, children }: Props) {
  const t = useShellWording();
  const session = use(SessionContext);
  const club = useClub();
  const other = useLanguage() === 'en' ? 'tr' : 'en';
  const clubs = useQuery(session && ['own-tenants'], readOwnTenants).data ?? [];
  const isOperator = useIsOperator(Boolean(session?.isAdmin)).data;
  const signOut = () => {
    chooseTenant(null);
    return auth?.signOut();
  };
  return (
    <>
      <a className="skip" href="#main">
        {t.skip}
      </a>
      {auth?.Bar && <auth.Bar />}
      <header className="masthead">
        <Link className="brand" href="/">
          <ClubBrand club={club ?? { name: 'Dues' }} />
        </Link>
        {session && (
          <nav className="tabs" aria-label={t.mainMenu}>
            {session.isStaff && <NavLink href="/staff">{t.staff}</NavLink>}
            {session.member && <NavLink href="/membership/manage">{t.myMembership}</NavLink>}
            {session.member?.payerId === null && <NavLink href="/membership/family">{t.family}</NavLink>}
            <NavLink href="/membership/plans">{session.isStaff ? t.plansOnSale : t.plans}</NavLink>
            {isOperator && <NavLink href="/operator">{t.operator}</NavLink>}
          </nav>
        )}
        <div className="account">
          <Button variant="quiet" lang={other} onClick={() => chooseLanguage(other)}>
            {other === 'tr' ? 'Türkçe' : 'English'}
          </Button>
          {clubs.some(({ id }) => id !== session?.tenant.id) && (
            <Button variant="quiet" onClick={() => switchTenant(null)}>
              {t.switchClub}
            </Button>
          )}
          {signedIn && (
            <Button variant="quiet" onClick={signOut}>
              {t.signOut}
            </Button>
          )}
        </div>
      </header>
      <main id="main" tabIndex={-1}>
        <CrashGuard>{children}</CrashGuard>
        <Notices />
      </main>
      <Footer />
    </>
  );
}

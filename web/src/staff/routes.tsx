import { Route, Switch } from 'wouter';
import { useSession } from '../session/session.ts';
import { NotFound } from '../shell/not-found.tsx';
import { Page } from '../ui/page.tsx';
import { useLanguage } from '../wording/language.ts';
import { Menu } from './menu.tsx';
import { staffPages } from './pages.ts';
import { StaffHome } from './setup/staff-home.tsx';
import './staff.css';
import { useStaffWording } from './wording.ts';

/** Everything under /staff. */
export default function StaffRoutes() {
  const t = useStaffWording();
  const language = useLanguage();
  const { role } = useSession();
  const allowed = staffPages.filter(({ roles }) => role && roles.includes(role));
  const inMenu = allowed.filter(({ menu }) => menu);
  return (
    <div className="staff">
      <Menu entries={inMenu.map(({ path, menu }) => ({ path, name: menu?.[language] ?? '' }))} />
      <Switch>
        <Route path="/staff">
          <StaffHome usual={inMenu[0]?.path ?? '/'} />
        </Route>
        {staffPages.map((each) => (
          <Route key={each.path} path={each.path}>
            {allowed.includes(each) ? <each.page /> : <Page title={t.notForYou} lead={t.askTheOwner} />}
          </Route>
        ))}
        <Route component={NotFound} />
      </Switch>
    </div>
  );
}

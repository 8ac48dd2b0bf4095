import type { ComponentType } from 'react';
import type { Role } from '../api/types.ts';
import type { Language } from '../wording/language.ts';
import { ApiKeys } from './club/api-keys.tsx';
import { PromoCodes } from './club/promo-codes.tsx';
import { Settings } from './club/settings.tsx';
import { Team } from './club/team.tsx';
import { Dashboard } from './dashboard/dashboard.tsx';
import { ImportPage } from './import/import-page.tsx';
import { ImportResult } from './import/import-result.tsx';
import { Inbox } from './inbox/inbox.tsx';
import { MemberList } from './members/member-list.tsx';
import { MemberPage } from './members/member-page.tsx';
import { NewMember } from './members/new-member.tsx';
import { SubscriptionList } from './members/subscription-list.tsx';
import { PaymentsPage } from './payments/payments-page.tsx';
import { PlanList } from './plans/plan-list.tsx';
import { NewPlan, PlanPage } from './plans/plan-pages.tsx';
import { SetupPage } from './setup/setup-page.tsx';
import { Today } from './today/today.tsx';
import { EndpointList } from './webhooks/endpoint-list.tsx';
import { EndpointPage } from './webhooks/endpoint-page.tsx';

interface StaffPage {
  path: string;
  page: ComponentType;
  roles: Role[];
  /** Its name in the menu. Without one it is reached by links only. */
  menu?: Record<Language, string>;
}

const OWNER: Role[] = ['OWNER'];
const ADMINS: Role[] = [...OWNER, 'ADMIN'];
const FRONT_DESK: Role[] = [...ADMINS, 'DESK'];
const STAFF: Role[] = [...FRONT_DESK, 'COACH'];

/** The routes and the menu, in order. /staff leads to the first page that the role may see. */
export const staffPages: StaffPage[] = [
  { path: '/staff/today', page: Today, roles: FRONT_DESK, menu: { en: 'Today', tr: 'Bugün' } },
  { path: '/staff/members', page: MemberList, roles: STAFF, menu: { en: 'Members', tr: 'Üyeler' } },
  { path: '/staff/members/new', page: NewMember, roles: FRONT_DESK },
  { path: '/staff/members/:id', page: MemberPage, roles: STAFF },
  {
    path: '/staff/subscriptions',
    page: SubscriptionList,
    roles: STAFF,
    menu: { en: 'Subscriptions', tr: 'Üyelikler' },
  },
  { path: '/staff/inbox', page: Inbox, roles: ADMINS, menu: { en: 'Inbox', tr: 'Gelen kutusu' } },
  { path: '/staff/payments', page: PaymentsPage, roles: ADMINS, menu: { en: 'Payments', tr: 'Ödemeler' } },
  { path: '/staff/dashboard', page: Dashboard, roles: ADMINS, menu: { en: 'Dashboard', tr: 'Genel bakış' } },
  { path: '/staff/plans', page: PlanList, roles: STAFF, menu: { en: 'Plans', tr: 'Planlar' } },
  { path: '/staff/plans/new', page: NewPlan, roles: ADMINS },
  { path: '/staff/plans/:id', page: PlanPage, roles: STAFF },
  { path: '/staff/promo-codes', page: PromoCodes, roles: ADMINS, menu: { en: 'Promo codes', tr: 'İndirim kodları' } },
  { path: '/staff/import', page: ImportPage, roles: ADMINS, menu: { en: 'Import', tr: 'İçe aktar' } },
  { path: '/staff/import/:id', page: ImportResult, roles: ADMINS },
  { path: '/staff/team', page: Team, roles: OWNER, menu: { en: 'Team', tr: 'Ekip' } },
  { path: '/staff/api-keys', page: ApiKeys, roles: OWNER, menu: { en: 'API keys', tr: 'API anahtarları' } },
  { path: '/staff/webhooks', page: EndpointList, roles: OWNER, menu: { en: 'Webhooks', tr: 'Webhook’lar' } },
  { path: '/staff/webhooks/:id', page: EndpointPage, roles: OWNER },
  { path: '/staff/settings', page: Settings, roles: ADMINS, menu: { en: 'Settings', tr: 'Ayarlar' } },
  { path: '/staff/setup', page: SetupPage, roles: ADMINS, menu: { en: 'Checklist', tr: 'Kurulum' } },
];

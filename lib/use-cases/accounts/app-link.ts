import type { Member } from '../../model/member.ts';
import type { Context } from '../../store/context.ts';

/** A page of the web app. The tenant is named because a person may belong to several. */
export function appLink({ services, tenant }: Pick<Context, 'services' | 'tenant'>, path: string): string {
  return `${services.appUrl()}${path}${path.includes('?') ? '&' : '?'}tenant=${tenant.id}`;
}

/** A payer's pages act for the dependant whom `for` names. */
export const pathAbout = ({ id, payerId }: Member, path: string): string =>
  payerId ? `${path}${path.includes('?') ? '&' : '?'}for=${id}` : path;

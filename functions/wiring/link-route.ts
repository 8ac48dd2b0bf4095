import { MEMBER_ALLOWANCE } from '../../lib/store/rate-counter.ts';
import { enterByLink, type LinkContext } from '../../lib/use-cases/links/use-link.ts';
import { bearerToken } from './request.ts';
import { define, type Route, type Spec } from './route.ts';

/** A route for whoever holds a link. Its token names the tenant and the member. */
export function linkRoute<Params, Query, Body, Response>(
  spec: Spec<LinkContext, Params, Query, Body, Response>,
): Route {
  return define(spec, {
    access: 'LINK',
    async enter(services, event, visit) {
      const context = await enterByLink(services, bearerToken(event));
      visit.tenant = context.tenant;
      return context;
    },
    keyOwner: ({ tenant, link }) => ({ tenantId: tenant.id, caller: link.hash }),
    countedAs: ({ tenant, link }) =>
      spec.rate && { tenantId: tenant.id, caller: link.memberId, rate: spec.rate, allowance: MEMBER_ALLOWANCE },
  });
}

import type { Tenant } from '../../lib/model/tenant.ts';
import { type Answer, jsonAnswer } from '../../lib/platform/http/answers.ts';
import type { HttpEvent } from '../../lib/platform/http/input.ts';
import type { Services } from '../../lib/platform/services.ts';
import { someTenantAllows } from '../../lib/store/directory.ts';

/** What is learnt about a request on its way, and still needed when it ends in an error. */
export interface Visit {
  tenant?: Tenant;
}

/** No route takes OPTIONS, so every preflight reaches the default function. */
export const isPreflight = ({ requestContext }: HttpEvent): boolean => requestContext.http.method === 'OPTIONS';

export const preflightAnswer = (): Answer =>
  jsonAnswer(204, null, {
    'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
    'access-control-allow-headers': 'authorization, content-type, idempotency-key, x-tenant-id',
    'access-control-max-age': '600',
  });

/** A preflight or a bad token names no tenant. Its answer holds no tenant's data, so any tenant's origin may read it. */
async function allows(services: Services, origin: string, { tenant }: Visit): Promise<boolean> {
  if (origin === URL.parse(services.appUrl())?.origin) return true;
  if (tenant) return tenant.allowedOrigins.includes(origin);
  return someTenantAllows(services.table, origin).catch((error: unknown) => {
    services.log.error('An origin could not be looked up', error);
    return false;
  });
}

export async function withCors(services: Services, event: HttpEvent, visit: Visit, answer: Answer): Promise<Answer> {
  const { origin } = event.headers;
  const granted = origin &&
    (await allows(services, origin, visit)) && {
      'access-control-allow-origin': origin,
      'access-control-expose-headers': 'content-disposition, idempotent-replayed, link, retry-after, x-request-id',
    };
  return { ...answer, headers: { ...answer.headers, vary: 'Origin', ...granted } };
}

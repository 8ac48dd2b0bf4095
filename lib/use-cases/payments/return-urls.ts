import { type FieldError, invalidFields } from '../../platform/refusal.ts';
import type { Context } from '../../store/context.ts';

/** Stripe sends the member wherever it is told, so only the web app and the tenant's own origins are allowed. */
export function checkReturnUrls({ services, tenant }: Context, urls: Record<string, string | undefined>): void {
  const allowed = [new URL(services.appUrl()).origin, ...tenant.allowedOrigins];
  const errors = Object.entries(urls).flatMap(([field, url]): FieldError[] => {
    const parsed = URL.parse(url ?? '');
    // Parsers disagree about where the host ends when a URL holds credentials or backslashes.
    const plain = parsed && url?.toLowerCase().startsWith(parsed.origin) && !url.includes('\\') && !parsed.username;
    if (url === undefined || (plain && allowed.includes(parsed.origin))) return [];
    return [{ field, message: `${field} must start with one of the allowed origins: ${allowed.join(', ')}` }];
  });
  if (errors.length > 0) throw invalidFields(errors);
}

import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';

/** A link for `<nav className="tabs">`. It is current on its page and, unless `exact`, on those below it. */
export function NavLink({ href, exact, children }: { href: string; exact?: boolean; children: ReactNode }) {
  const [path] = useLocation();
  const current = path === href || (!exact && path.startsWith(`${href}/`));
  return (
    <Link href={href} aria-current={current ? 'page' : undefined}>
      {children}
    </Link>
  );
}

const KEY = 'dues.link';
export const LINK_PAGE = '/membership/link';

/**
 * Moves a link's token from the address into the tab, where it waits while its holder is at Stripe. Anything in the
 * fragment of a link's address counts, so that a damaged link is told as such.
 */
export function takeLinkToken(): void {
  const { pathname, search, hash } = location;
  if (pathname !== '/membership/manage' || ['', '#main'].includes(hash)) return;
  sessionStorage.setItem(KEY, hash.slice(1));
  history.replaceState(null, '', LINK_PAGE + search);
}

export const linkToken = (): string | null => sessionStorage.getItem(KEY);

const KEY = 'dues.tenant';

/** A link's `?tenant=` wins. Each tab keeps its own club, so that a link opened elsewhere cannot switch it. */
export function chosenTenant(): string | null {
  const linked = new URLSearchParams(location.search).get('tenant');
  if (linked && /^[\w-]+$/.test(linked)) chooseTenant(linked);
  return sessionStorage.getItem(KEY);
}

export function chooseTenant(id: string | null): void {
  if (id) sessionStorage.setItem(KEY, id);
  else sessionStorage.removeItem(KEY);
}

/** Loads the app afresh, so that nothing read in one club is shown in another. */
export function switchTenant(id: string | null): void {
  chooseTenant(id);
  location.assign('/');
}

/** What `for` says of a dependant who is still to be added. */
export const NEWCOMER = 'new';

/** A payer's pages act for the dependant whom `for` names. */
export const forInAddress = () => new URLSearchParams(location.search).get('for');

export const pathFor = (path: string, id = forInAddress()): string =>
  id ? `${path}${path.includes('?') ? '&' : '?'}for=${encodeURIComponent(id)}` : path;

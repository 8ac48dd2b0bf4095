import type { Profile } from '../../model/member.ts';
import { foldForSearch } from '../../platform/search-text.ts';

// A member is found by the start of any of their terms.

/** Keeps a change of name, with all its entries, within one transaction. */
const MOST_INNER_WORDS = 10;
const FEWEST_DIGITS = 4;
/** Comparing no more of two numbers' ends leaves out the country code and trunk prefix, which people write or omit. */
const MOST_END_DIGITS = 9;
const NATIONAL_DIGITS = 10;

/** Cut to what fits in a sort key. */
const termOf = (text: string): string => [...foldForSearch(text)].slice(0, 200).join('');
const wordsOf = (term: string): string[] => term.split(/[ '(),‐–-]+/).filter((word) => word !== '');
const distinct = (terms: string[]): string[] => [...new Set(terms)].filter((term) => term !== '');
const digitsOf = (phone: string): string => phone.replace(/\D/g, '');
const withoutPrefix = (digits: string): string => digits.replace(/^0+/, '');

/** Backwards, so that its end is a start, and as capitals, which no folded text has. */
const endOf = (digits: string): string =>
  digits.length < FEWEST_DIGITS
    ? ''
    : Array.from(digits.slice(-MOST_END_DIGITS), (digit) => 'ABCDEFGHIJ'[Number(digit)])
        .reverse()
        .join('');

/** All that format 1 had entries for. */
export const firstTermsOf = ({ firstName, lastName, email }: Profile): string[] =>
  distinct([`${firstName} ${lastName}`, `${lastName} ${firstName}`, email ?? ''].map(termOf));

export function termsOf(profile: Profile): string[] {
  const first = firstTermsOf(profile);
  const name = termOf(`${profile.firstName} ${profile.lastName}`);
  // O'Neil is often typed as one word.
  const words = [...wordsOf(name), ...wordsOf(name.replaceAll("'", ''))];
  const inner = distinct(words).filter((word) => !first.some((term) => term.startsWith(word)));
  const digits = digitsOf(profile.phone ?? '');
  return distinct([
    ...first,
    ...inner.slice(-MOST_INNER_WORDS),
    termOf(profile.externalId ?? ''),
    withoutPrefix(digits),
    withoutPrefix(digits.slice(-NATIONAL_DIGITS)),
    endOf(digits),
  ]);
}

export interface Search {
  /** A term that starts with any one of these is a match. */
  wholes: string[];
  /** So is a term for each of these. Empty unless several words were typed. */
  words: string[];
}

/** Null if there is nothing to look for. */
export function parseSearch(typed: string): Search | null {
  const text = termOf(typed);
  if (text === '') return null;
  const digits = /^[\d\s()+./-]+$/.test(text) ? digitsOf(text) : '';
  if (digits.length >= FEWEST_DIGITS) {
    const start = withoutPrefix(digits);
    return { wholes: distinct([text, endOf(digits), start.length >= FEWEST_DIGITS ? start : '']), words: [] };
  }
  const words = distinct(wordsOf(text));
  return { wholes: [text], words: words.length === 1 && words[0] === text ? [] : words.slice(0, MOST_INNER_WORDS) };
}

export function matchesSearch(profile: Profile, { wholes, words }: Search): boolean {
  const terms = termsOf(profile);
  const starts = (start: string) => terms.some((term) => term.startsWith(start));
  return wholes.some(starts) || (words.length > 0 && words.every(starts));
}

export const LIKENESSES = ['NAME', 'EMAIL', 'PHONE', 'NUMBER'] as const;

type Identity = Pick<Profile, 'firstName' | 'lastName'> & Partial<Pick<Profile, 'email' | 'phone' | 'externalId'>>;

const marksOf = ({ firstName, lastName, email, phone, externalId }: Identity) => ({
  NAME: wordsOf(termOf(`${firstName} ${lastName}`))
    .toSorted()
    .join(' '),
  EMAIL: email,
  PHONE: endOf(digitsOf(phone ?? '')),
  NUMBER: externalId,
});

/** What two people share, which suggests that they are one. */
export function likenessesOf(one: Identity, other: Identity) {
  const [a, b] = [marksOf(one), marksOf(other)];
  return LIKENESSES.filter((mark) => a[mark] && a[mark] === b[mark]);
}

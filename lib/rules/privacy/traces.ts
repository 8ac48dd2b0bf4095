import type { AccountEvent } from '../../model/event.ts';
import { foldCase } from '../../platform/text.ts';

/** Everything that a person has been known by. */
export interface Traces {
  firstNames: string[];
  lastNames: string[];
  emails: string[];
  phones: string[];
}

/** The edit that began the erasure replaced the last of them, so each is what some edit changed a field from. */
export function tracesIn(events: AccountEvent[]): Traces {
  const former = (field: string) => [
    ...new Set(
      events
        .map((event) => event.type === 'MEMBER_UPDATED' && event.data.changes[field]?.from)
        .filter((value): value is string => typeof value === 'string' && value !== ''),
    ),
  ];
  return {
    firstNames: former('firstName'),
    lastNames: former('lastName'),
    emails: former('email'),
    phones: former('phone'),
  };
}

const wordsOf = (text: string) =>
  ` ${foldCase(text)
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim()} `;

/** Fewer digits than this could be anything. */
const isWholePhone = (phone: string) => phone.replace(/\D/g, '').length >= 6;

/** For text that names no member by id. A name counts only with both its parts, which need not stand together. */
export function mentions(text: string, { firstNames, lastNames, emails, phones }: Traces): boolean {
  const words = wordsOf(text);
  const hasAny = (values: string[]) => values.some((value) => words.includes(wordsOf(value)));
  const named = hasAny(firstNames) && (lastNames.length === 0 || hasAny(lastNames));
  return named || hasAny([...emails, ...phones.filter(isWholePhone)]);
}

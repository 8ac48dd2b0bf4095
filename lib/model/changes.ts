import { isDeepStrictEqual } from 'node:util';

/** The fields of `after` that differ from `before`, as the audit log records an edit. */
export function changesBetween<Fields extends object>(before: Fields, after: Partial<Fields>) {
  const changes = Object.entries(after)
    .map(([field, to]) => [field, { from: before[field as keyof Fields] as unknown, to: to as unknown }] as const)
    .filter(([, { from, to }]) => !isDeepStrictEqual(from, to));
  return Object.fromEntries(changes);
}

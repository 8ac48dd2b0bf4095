const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];

export const follow = (document, node) =>
  node?.$ref
    ? follow(
        document,
        node.$ref
          .split('/')
          .slice(1)
          .reduce((inner, name) => inner[name], document),
      )
    : node;

/** A schema as a list of alternatives that have one type each, or none for anything. */
function alternatives(document, given) {
  const { anyOf, oneOf, allOf = [], ...own } = follow(document, given);
  const schema = Object.assign({}, ...allOf.map((part) => follow(document, part)), own);
  const choices = anyOf ?? oneOf;
  if (choices) return choices.flatMap((choice) => alternatives(document, choice));
  if (schema.not) return [];
  return [schema.type]
    .flat()
    .map((type) => ({ ...schema, type, enum: 'const' in schema ? [schema.const] : schema.enum }));
}

const within = (narrow, wide) =>
  !wide.type || narrow.type === wide.type || (narrow.type === 'integer' && wide.type === 'number');

function* narrowings(old, now) {
  for (const bound of LOWER_BOUNDS) if (now[bound] > (old[bound] ?? -Infinity)) yield `${bound} rose to ${now[bound]}`;
  for (const bound of UPPER_BOUNDS) if (now[bound] < (old[bound] ?? Infinity)) yield `${bound} fell to ${now[bound]}`;
  for (const rule of ['pattern', 'format', 'multipleOf'])
    if (now[rule] && now[rule] !== old[rule]) yield `${rule} changed`;
  if (now.enum && !old.enum) yield 'now takes only listed values';
  if (now.additionalProperties === false && old.additionalProperties !== false) yield 'no longer takes other fields';
}

/** What would break a client when a schema changes. `io` is `input` for what it sends, and `output` for what it reads. */
export function schemaChanges(before, after, io) {
  function* between(old, now, at) {
    if (now.enum)
      for (const value of old.enum ?? []) if (!now.enum.includes(value)) yield `${at}: lost the value ${value}`;
    if (io === 'input') for (const change of narrowings(old, now)) yield `${at}: ${change}`;
    else if (old.format && old.format !== now.format) yield `${at}: format changed`;

    for (const [name, field] of Object.entries(old.properties ?? {})) {
      if (now.properties?.[name]) yield* changes(field, now.properties[name], `${at}.${name}`);
      else yield `${at}.${name}: removed`;
    }
    const [from, to] = io === 'input' ? [now, old] : [old, now];
    for (const name of from.required ?? []) {
      if (!to.required?.includes(name) && now.properties?.[name])
        yield `${at}.${name}: now ${io === 'input' ? 'required' : 'optional'}`;
    }
    for (const part of ['items', 'additionalProperties']) {
      const [was, is] = [old[part] ?? {}, now[part] ?? {}];
      if (was && is && (old[part] || now[part])) yield* changes(was, is, `${at}[]`);
    }
  }

  function* changes(oldSchema, newSchema, at) {
    const [olds, nows] = [alternatives(before, oldSchema), alternatives(after, newSchema)];
    const fits = (old, now) => (io === 'input' ? within(old, now) : within(now, old));
    const fewest = (pairs) =>
      pairs.map(([old, now]) => [...between(old, now, at)]).toSorted((a, b) => a.length - b.length)[0];
    if (io === 'input') {
      const [was, is] = [follow(before, oldSchema).default, follow(after, newSchema).default];
      if (was !== undefined && JSON.stringify(was) !== JSON.stringify(is)) yield `${at}: default changed`;
      for (const old of olds)
        yield* fewest(nows.filter((now) => fits(old, now)).map((now) => [old, now])) ?? [
          `${at}: no longer takes ${old.type ?? 'anything'}`,
        ];
      return;
    }
    for (const now of nows)
      yield* fewest(olds.filter((old) => fits(old, now)).map((old) => [old, now])) ?? [
        `${at}: may now be ${now.type ?? 'anything'}`,
      ];
    // One shape of answer among several, such as a dry run's, must not disappear either.
    for (const old of olds.filter(({ properties }) => properties && olds.length > 1))
      yield* fewest(nows.filter((now) => fits(old, now)).map((now) => [old, now])) ?? [`${at}: no longer an object`];
  }

  return changes;
}

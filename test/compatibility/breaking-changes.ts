import { follow, schemaChanges } from './schema-changes.ts';

/** Each way in which a client written against the OpenAPI document `before` could fail against `after`. */
export function breakingChanges(before, after) {
  const changes = { input: schemaChanges(before, after, 'input'), output: schemaChanges(before, after, 'output') };

  function* content(old, now, io, at) {
    for (const [type, { schema }] of Object.entries(old?.content ?? {})) {
      if (now?.content?.[type]) yield* changes[io](schema, now.content[type].schema, at);
      else yield `${at}: ${type} removed`;
    }
  }

  function* operation(old, now, at) {
    if (old.operationId !== now.operationId) yield `${at}: renamed`;
    if (old.security?.length === 0 && now.security?.length !== 0) yield `${at}: now needs a token`;

    const byName = (document, { parameters = [] }) =>
      new Map(parameters.map((one) => follow(document, one)).map((one) => [`${one.in}.${one.name}`, one]));
    const [olds, nows] = [byName(before, old), byName(after, now)];
    for (const [name, { schema }] of olds) {
      if (nows.has(name)) yield* changes.input(schema, nows.get(name).schema, `${at} ${name}`);
      else yield `${at} ${name}: removed`;
    }
    for (const [name, { required }] of nows)
      if (required && !olds.get(name)?.required) yield `${at} ${name}: now required`;

    if (now.requestBody?.required && !old.requestBody?.required) yield `${at} body: now required`;
    yield* content(old.requestBody, now.requestBody, 'input', `${at} body`);
    for (const [status, answer] of Object.entries(old.responses)) {
      if (!now.responses[status]) yield `${at} ${status}: removed`;
      else yield* content(follow(before, answer), follow(after, now.responses[status]), 'output', `${at} ${status}`);
    }
  }

  const found = Object.entries(before.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, old]) => {
      const [now, at] = [after.paths[path]?.[method], `${method.toUpperCase()} ${path}`];
      return now ? [...operation(old, now, at)] : [`${at}: removed`];
    }),
  );
  if (before.servers[0].url !== after.servers[0].url) found.push('The base path changed');
  return [...new Set(found)];
}

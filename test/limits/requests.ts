import { document } from '../support/contract.ts';
import { extremeOf, idPrefixOf, ODD_BODIES, ODD_HEADERS, ODD_TEXTS, ODD_VALUES, resolved } from './schema-values.ts';

const fieldsOf = (list, valueFor) => Object.fromEntries(list.map(({ name, schema }) => [name, valueFor(schema, name)]));

/** A route's inputs, from the OpenAPI document. */
export function inputsOf({ method, path }) {
  const { parameters, requestBody } = document.paths[path][method.toLowerCase()];
  const json = requestBody?.content['application/json'];
  return {
    params: parameters.filter((one) => one.in === 'path'),
    query: parameters.filter((one) => one.in === 'query'),
    body: Object.entries(resolved(json?.schema).properties ?? {}).map(([name, schema]) => ({ name, schema })),
    example: json?.example,
  };
}

/** The route's example, with ids that exist. */
function soundRequest(route, real) {
  const { params, query, body, example } = inputsOf(route);
  const ids = body.filter(({ name, schema }) => idPrefixOf(schema) && (name in example || name === 'memberId'));
  const least = (schema, name) => real.named[name] ?? extremeOf(schema, 'least', real);
  return {
    params: fieldsOf(params, (schema, name) => (idPrefixOf(schema) ? least(schema) : real.named[name])),
    query: fieldsOf(
      query.filter(({ required }) => required),
      least,
    ),
    body: example && { ...example, ...fieldsOf(ids, least) },
  };
}

/** Requests in groups, so that a sample can take some of each. */
export function requestsFor(route, real) {
  const inputs = inputsOf(route);
  const sound = soundRequest(route, real);
  const changing = (place, valuesOf) =>
    inputs[place].flatMap(({ name, schema }) =>
      valuesOf(schema).map((value) => ({ ...sound, [place]: { ...sound[place], [name]: value } })),
    );
  const ends = (schema) => ['most', 'least'].map((end) => extremeOf(schema, end, real));
  const whole = (place) =>
    ['most', 'least'].map((end) => ({
      ...sound,
      [place]: fieldsOf(
        inputs[place].filter(({ name }) => !['dryRun', 'cursor', 'promoCode'].includes(name)),
        (schema) => extremeOf(schema, end, real),
      ),
    }));
  const oddFields = [...changing('query', () => ODD_TEXTS), ...changing('body', () => ODD_VALUES)];
  const passesSchemas = ({ query, body }) =>
    (route.query?.safeParse(query).success ?? true) && (route.body?.safeParse(body).success ?? true);

  return {
    wholeExtremes: [...(inputs.body.length ? whole('body') : []), ...(inputs.query.length ? whole('query') : [])],
    extremes: [...changing('body', ends), ...changing('query', ends)],
    longPaths: changing('params', () => ['x'.repeat(2100), '\u{20000}'.repeat(200)]),
    oddPaths: changing('params', () => ODD_TEXTS.filter(Boolean)),
    // Every odd value meets the schemas here. Those that pass are the ones that can hurt a use case.
    oddButValid: oddFields.filter(passesSchemas),
    invalid: oddFields.filter((request) => !passesSchemas(request)),
    oddEnvelopes: [
      ...(route.method === 'GET' ? [] : ODD_BODIES.map((body) => ({ ...sound, body }))),
      ...ODD_HEADERS.map((headers) => ({ ...sound, headers })),
      ...['unknown=1', '__proto__=1', '%ff=%', ...inputs.query.map(({ name }) => `${name}=1&${name}=2`)].map(
        (rawQuery) => ({
          ...sound,
          rawQuery,
        }),
      ),
    ],
    sound: [sound],
  };
}

export function urlOf({ path }, { params, query, rawQuery = String(new URLSearchParams(query)) }) {
  return path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(params[name])) + (rawQuery && `?${rawQuery}`);
}

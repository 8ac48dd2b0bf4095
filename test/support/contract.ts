import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { openApiJson } from '../../functions/manifest.ts';

export const document = JSON.parse(openApiJson());

const ajv = new Ajv2020({ strict: false, validateSchema: false, inlineRefs: false, code: { optimize: false } });
formats.default(ajv);
ajv.addSchema({ components: document.components }, 'api');

const compiled = new Map();

/** Why a value does not fit one of the document's schemas, or null. */
export function misfit(schema, value) {
  if (!compiled.has(schema))
    compiled.set(
      schema,
      ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/components', '"api#/components'))),
    );
  const validate = compiled.get(schema);
  if (validate(value)) return null;
  return validate.errors.map((one) => `${one.instancePath} ${one.message} ${JSON.stringify(one.params)}`).join('; ');
}

/** Fixed paths come before those with a parameter, as in the gateway. */
const templates = Object.keys(document.paths)
  .toSorted((a, b) => a.split('{').length - b.split('{').length)
  .map((path) => ({ path, pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]*')}$`) }));

/** How an answer departs from the OpenAPI document, or null. */
export function breach(method, url, { status, headers, body }) {
  if (method === 'OPTIONS' || method === 'HEAD') return null;
  const { pathname } = new URL(`http://localhost${url}`);
  const operation = templates
    .map(({ path, pattern }) => pattern.test(pathname) && document.paths[path][method.toLowerCase()])
    .find(Boolean);
  const { Refused, Failed } = document.components.responses;
  const response = status >= 500 ? Failed : status >= 400 ? Refused : operation?.responses[status];
  if (!response) return "the status is not the route's status or otherStatus";
  const type = headers.get('content-type')?.split(';')[0];
  if (!response.content) return body.length === 0 ? null : 'no content is described';
  if (!response.content[type]) return `${type} is not described: name it as the route's download`;
  return type === 'application/json' ? misfit(response.content[type].schema, body) : null;
}

/** Makes every answer that a test gets a test of the document. */
export const checkedAgainstDocument =
  (send) =>
  async (method, path, ...rest) => {
    const reply = await send(method, path, ...rest);
    const problem = breach(method, path, reply);
    if (problem) throw new Error(`${method} ${path} answered ${reply.status} against the OpenAPI document: ${problem}`);
    return reply;
  };

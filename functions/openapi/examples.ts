import type { Components, JsonSchema } from './components.ts';

const byFormat: Record<string, string> = {
  date: '2027-01-31',
  'date-time': '2027-01-31T10:00:00.000Z',
  email: 'member@example.com',
  uri: 'https://example.com/',
};

const byField: Record<string, unknown> = {
  firstName: 'Sample',
  lastName: 'Member',
  name: 'Sample name',
  reason: 'Moving away',
  price: 30,
  amount: 30,
  total: 30,
  limit: 20,
};

const MOST_DEPTH = 8;

/** A value that fits a schema. A request's example has only what is required, unless nothing is. */
export function exampleOf(components: Components, root: JsonSchema, io: 'input' | 'output'): unknown {
  function sample(given: unknown, field: string, depth: number): unknown {
    const schema = components.resolve((given ?? {}) as JsonSchema);
    const stated = [schema.examples?.[0], schema.const, schema.default, schema.enum?.[0]].find(
      (one) => one !== undefined,
    );
    if (stated !== undefined) return stated;
    const choice = (schema.anyOf ?? schema.oneOf)?.[0];
    if (choice) return sample(choice, field, depth);

    const known = byField[field];
    switch ([schema.type].flat()[0]) {
      case 'string':
        return byFormat[schema.format ?? ''] ?? (typeof known === 'string' ? known : 'sample');
      case 'number':
      case 'integer':
        return Math.min(Math.max(typeof known === 'number' ? known : 1, schema.minimum ?? 0), schema.maximum ?? 99);
      case 'boolean':
        return false;
      case 'array':
        return depth < MOST_DEPTH ? [sample(schema.items, field, depth + 1)] : [];
      case 'object': {
        const all = Object.keys(schema.properties ?? {});
        const names = io === 'output' ? all : (schema.required ?? all.slice(0, 1));
        return Object.fromEntries(names.map((name) => [name, sample(schema.properties?.[name], name, depth + 1)]));
      }
      default:
        return null;
    }
  }
  return sample(root, '', 0);
}

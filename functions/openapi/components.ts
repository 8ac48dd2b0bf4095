import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const PREFIX = '#/components/schemas/';

/** Turns zod schemas into JSON Schema, and collects those that have an id. */
export class Components {
  readonly schemas: Record<string, JsonSchema> = {};

  /** What is sent differs from what is answered, by defaults and transforms, so it has a name of its own. */
  convert(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
    const nameOf = (id: string) => (io === 'input' ? `${id}Input` : id);
    const whole = z.toJSONSchema(z.object({ root: schema }), { io, unrepresentable: 'any' });
    const { properties, $defs = {} } = JSON.parse(JSON.stringify(whole), (key, value) =>
      key === '$ref' && typeof value === 'string' ? PREFIX + nameOf(value.replace('#/$defs/', '')) : value,
    );
    for (const [id, { id: _id, ...found }] of Object.entries<JsonSchema>($defs)) {
      const name = nameOf(id);
      if (this.schemas[name] && !isDeepStrictEqual(this.schemas[name], found))
        throw new Error(`Two different schemas have the id ${id}`);
      this.schemas[name] = found;
    }
    return properties.root;
  }

  resolve(schema: JsonSchema): JsonSchema {
    return (schema.$ref && this.schemas[schema.$ref.slice(PREFIX.length)]) || schema;
  }
}

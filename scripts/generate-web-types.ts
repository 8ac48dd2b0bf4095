// Writes the client's types, which the web app also uses, from the OpenAPI document.
import { writeFileSync } from 'node:fs';
import openapiTS, { astToString, type OpenAPITSOptions, STRING, tsUnion } from 'openapi-typescript';
import ts from 'typescript';
import { openApiJson } from '../functions/manifest.ts';

const BYTES = ['Blob', 'ArrayBuffer', 'Uint8Array'].map((name) => ts.factory.createTypeReferenceNode(name));

/** The document calls an upload a string, and the client takes bytes too. */
const transform: OpenAPITSOptions['transform'] = (schema, { path }) =>
  'contentMediaType' in schema && path?.includes('/requestBody/') ? tsUnion([STRING, ...BYTES]) : undefined;

// A field with a default may be left out of a request.
const types = await openapiTS(openApiJson(), { defaultNonNullable: false, transform });
writeFileSync(new URL('../client/schema.d.ts', import.meta.url), astToString(types));

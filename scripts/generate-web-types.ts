// Writes the client's types, which the web app also uses, from the OpenAPI document.
import { writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import { openApiJson } from '../functions/manifest.ts';

// A field with a default may be left out of a request.
const types = await openapiTS(openApiJson(), { defaultNonNullable: false });
writeFileSync(new URL('../client/schema.d.ts', import.meta.url), astToString(types));

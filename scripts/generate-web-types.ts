import { writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import { openApiJson } from '../functions/manifest.ts';

// A field with a default may be left out of a request.
const types = await openapiTS(openApiJson(), { defaultNonNullable: false });
writeFileSync(new URL('../web/src/api/schema.d.ts', import.meta.url), astToString(types));

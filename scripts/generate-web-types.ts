import { writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import { routes } from '../functions/manifest.ts';
import { openApiDocument } from '../functions/openapi/document.ts';

// A field with a default may be left out of a request.
const types = await openapiTS(JSON.stringify(openApiDocument(routes)), { defaultNonNullable: false });
writeFileSync(new URL('../web/src/api/schema.d.ts', import.meta.url), astToString(types));

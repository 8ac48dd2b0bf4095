import { routes } from '../functions/manifest.ts';
import { openApiDocument } from '../functions/openapi/document.ts';

process.stdout.write(`${JSON.stringify(openApiDocument(routes), null, 2)}\n`);

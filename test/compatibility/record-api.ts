import { document } from '../support/contract.ts';
import { writeForThisRelease } from './releases.ts';

const withoutExamples = JSON.stringify(document, (name, value) => (name === 'example' ? undefined : value));

console.log(`Wrote ${writeForThisRelease('openapi.json', JSON.parse(withoutExamples))}`);

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const folder = new URL('releases/', import.meta.url);

/** The file called `name` of each release, with the release's version. */
export const ofEachRelease = (name) =>
  readdirSync(folder).map((version) => [
    version,
    JSON.parse(readFileSync(new URL(`${version}/${name}`, folder), 'utf8')),
  ]);

/** Opens the first `levels` of nesting, so that each item or operation has one line. */
function inLines(value, levels) {
  if (levels === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((inner) => inLines(inner, 0)).join(',\n')}\n]`;
  const lines = Object.entries(value).map(([name, inner]) => `${JSON.stringify(name)}: ${inLines(inner, levels - 1)}`);
  return `{\n${lines.join(',\n')}\n}`;
}

/** Writes only under the version in package.json, so an earlier release's files cannot be touched. */
export function writeForThisRelease(name, value) {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  mkdirSync(new URL(version, folder), { recursive: true });
  writeFileSync(new URL(`${version}/${name}`, folder), `${inLines(value, 3)}\n`);
  return `test/compatibility/releases/${version}/${name}`;
}

import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const prose = (page) => readFileSync(page, 'utf8').replace(/```.*?```/gs, '');

const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const pages = globSync('docs/*.md');
const links = ['README.md', ...pages].flatMap((page) =>
  [...prose(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)]+))?/g)].map(([, path, anchor]) => ({
    page,
    file: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

test("each of the manual's links leads to a file, and to a heading if it names one", () => {
  const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});

test('the README leads to every page, and every picture is shown', () => {
  const fromReadme = links.filter(({ page }) => page === 'README.md').map(({ file }) => file);
  expect(fromReadme).toEqual(expect.arrayContaining(pages));
  expect(links.map(({ file }) => file)).toEqual(expect.arrayContaining(globSync('docs/pictures/*')));
});

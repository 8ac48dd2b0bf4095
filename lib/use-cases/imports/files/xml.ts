export interface Tag {
  /** Without its namespace's prefix. A closing tag's starts with a slash, and one that closes itself is followed by that. */
  name: string;
  attribute(name: string): string | undefined;
  /** What stands between this tag and the next. */
  text(): string;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const unescaped = (text: string) =>
  text.replace(/&(?:#(\d{1,7}|x[\da-fA-F]{1,6})|([a-z]{2,4}));/g, (whole, code?: string, name = '') =>
    code ? String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)) : (ENTITIES[name] ?? whole),
  );

const LONGEST_TAG = 4000;

function attributeIn(tag: string, name: string): string | undefined {
  for (const [, key, double, single] of tag.matchAll(/[\s:](\w{1,40}) ?= ?(?:"([^"]*)"|'([^']*)')/g))
    if (key === name) return unescaped(double ?? single ?? '');
  return undefined;
}

function endOf(xml: string, mark: string, from: number): number {
  const at = xml.indexOf(mark, from);
  if (at < 0) throw new SyntaxError('The XML is cut short');
  return at + mark.length;
}

/**
 * The tags of a workbook's part, in one pass that never looks back, so that no padding can make it slow. It knows no
 * document types or entities of a file's own.
 */
export function* tagsOf(xml: string): Generator<Tag> {
  for (let at = xml.indexOf('<'); at >= 0; ) {
    const closer = xml.startsWith('<!--', at) ? '-->' : xml.startsWith('<![CDATA[', at) ? ']]>' : '>';
    const end = endOf(xml, closer, at);
    const next = xml.indexOf('<', end);
    const tag = xml.slice(at, Math.min(end, at + LONGEST_TAG));
    const [, slash = '', name] = /^<(\/?)(?:\w+:)?(\w+)/.exec(tag) ?? [];
    const isEmpty = xml[end - 2] === '/';
    const text = () => {
      if (isEmpty) return '';
      const isVerbatim = xml.startsWith('<![CDATA[', end);
      return isVerbatim
        ? xml.slice(end + 9, endOf(xml, ']]>', end) - 3)
        : unescaped(xml.slice(end, next < 0 ? end : next));
    };
    if (name) yield { name: slash + name, attribute: (key) => attributeIn(tag, key), text };
    if (name && isEmpty) yield { name: `/${name}`, attribute: () => undefined, text };
    at = next;
  }
}

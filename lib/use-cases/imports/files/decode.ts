import { isUtf8 } from 'node:buffer';
import { ambiguous, quoted, unreadable } from './table.ts';

const MARKS = { efbbbf: 'utf-8', fffe0000: 'utf-32', '0000feff': 'utf-32', fffe: 'utf-16le', feff: 'utf-16be' };

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  return Object.entries(MARKS).find(([mark]) => start.startsWith(mark))?.[1];
}

/** UTF-16 without a mark shows in the zero half of each Latin letter. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 400);
  const zeros = (half: number) => start.filter((byte, n) => byte === 0 && n % 2 === half).length / start.length;
  if (zeros(1) > 0.25) return 'utf-16le';
  return zeros(0) > 0.25 ? 'utf-16be' : undefined;
}

// Windows-1254 has ĞİŞğış where Windows-1252 has ÐÝÞðýþ, and is otherwise nearly the same. These match the latter.
const DISPUTED = /[ðýþ]/i;
const WESTERN = /[áéíóúæøåžš]|ður$|ðr[aiu]|rð|^þor/i;
const TURKISH = /[çü]|oðl|[aeou]ð[ae]n|ý.*[ýþð]|[þð]ý|yý|ý[nkz]|.þ|^þ[aeiu]|^ý[bdhlmnps]/i;

/** Cyrillic, Greek and East Asian text reads in these code pages as long runs of accents and symbols. */
function refuseOtherScripts(western: string): void {
  const run = western
    .match(/[^\p{ASCII}\s]{4,}/gu)
    ?.find((letters) => letters.replace(/[çðýöþüäå•–—…]/gi, '').length > 2);
  if (!run) return;
  const line = western.slice(0, western.indexOf(run)).split('\n').length;
  throw unreadable(
    `The file is not in UTF-8, Windows-1252 or Windows-1254, as line ${line} shows. Save it as CSV UTF-8, or set encoding to its code page, such as windows-1251.`,
  );
}

function codePage(bytes: Buffer, looksTurkish: (text: string) => boolean): string {
  const western = new TextDecoder('windows-1252').decode(bytes);
  refuseOtherScripts(western);
  const words = (western.match(/\p{L}+/gu) ?? []).filter((word) => DISPUTED.test(word));
  const [example] = words;
  if (!example) return 'windows-1252';
  const against = words.filter((word) => WESTERN.test(word)).length;
  const inFavour = words.filter((word) => !WESTERN.test(word) && TURKISH.test(word)).length;
  if (inFavour > 4 * against) return 'windows-1254';
  if (against > 4 * inFavour) return 'windows-1252';
  const turkish = new TextDecoder('windows-1254');
  if (looksTurkish(turkish.decode(bytes.subarray(0, 2000)))) return 'windows-1254';
  throw ambiguous(
    'encoding',
    `The file does not say how its letters are encoded: one word is either ${quoted(turkish.decode(Buffer.from(example, 'latin1')))} or ${quoted(example)}. Set encoding to windows-1254 for the first or windows-1252 for the second, or save the file as UTF-8.`,
  );
}

/** Reading a file that is mostly UTF-8 in a code page would garble every accent in it. */
function refuseMixture(bytes: Buffer): void {
  const text = bytes.toString('utf8');
  const sound = text.match(/[\u00c0-\u017f]/g)?.length ?? 0;
  if (sound < (text.match(/\ufffd/g)?.length ?? 0)) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw ambiguous('encoding', `The file is UTF-8 except on line ${line}. Correct that line, or set encoding.`);
}

function decodeAs(encoding: string, bytes: Buffer): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw unreadable(`The file cannot be read as ${encoding}. Save it as CSV UTF-8.`);
  }
}

/** A byte-order mark outranks `chosen`, which outranks what the bytes suggest. */
export function decode(bytes: Buffer, chosen: string | undefined, looksTurkish: (text: string) => boolean) {
  let encoding = markedEncoding(bytes) ?? chosen ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  if (!encoding) {
    if (bytes.includes(0)) throw unreadable('This is not a table. Send a CSV, TSV, xlsx or JSON file.');
    refuseMixture(bytes);
    encoding = codePage(bytes, looksTurkish);
  }
  const text = decodeAs(encoding, bytes)
    .replaceAll('\ufeff', '')
    .replace(/\r*\n|\r/g, '\n');
  // biome-ignore lint/suspicious/noControlCharactersInRegex: old Windows programs end a file with Ctrl-Z
  return { encoding, text: text.replace(/\x1a\n?$/, '') };
}

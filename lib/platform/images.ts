import { crc32, inflateSync } from 'node:zlib';

export const IMAGE_TYPES = ['image/png', 'image/jpeg'] as const;

export interface Image {
  type: (typeof IMAGE_TYPES)[number];
  width: number;
  height: number;
  /** Whether the file is all there. For a PNG this unpacks it, so ask only once its size is known to be modest. */
  isWhole(): boolean;
}

const PNG_START = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const CHANNELS_BY_COLOUR_TYPE = [1, 0, 3, 1, 2, 0, 4];
/** The passes of an interlaced PNG, as first column, first row, column step and row step. */
const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'];

/** The compressed pixels. Null if a chunk is damaged or the last is missing. */
function pixelChunks(file: Buffer): Buffer | null {
  const chunks: Buffer[] = [];
  for (let at = 8; at + 12 <= file.length; ) {
    const end = at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length || crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) return null;
    const name = file.toString('latin1', at + 4, at + 8);
    if (name === 'IEND') return Buffer.concat(chunks);
    if (name === 'IDAT') chunks.push(file.subarray(at + 8, end));
    at = end + 4;
  }
  return null;
}

function readPng(file: Buffer): Image {
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  const bitsEach = file.readUInt8(24) * (CHANNELS_BY_COLOUR_TYPE[file.readUInt8(25)] ?? 0);

  /** Each row is its filter's number, then its pixels. */
  const rowLengths = () =>
    (file[28] === 1 ? ADAM7 : ['0011']).flatMap((pass) => {
      const [left = 0, top = 0, across = 1, down = 1] = [...pass].map(Number);
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return columns > 0 && rows > 0 ? Array<number>(rows).fill(1 + Math.ceil((columns * bitsEach) / 8)) : [];
    });

  function isWhole() {
    const [packed, lengths] = [pixelChunks(file), rowLengths()];
    if (!packed || bitsEach === 0 || bitsEach > 64) return false;
    try {
      const rows = inflateSync(packed, { maxOutputLength: lengths.reduce((sum, length) => sum + length, 0) });
      let at = 0;
      for (const length of lengths) {
        if (rows.readUInt8(at) > 4) return false;
        at += length;
      }
      return at === rows.length;
    } catch {
      return false;
    }
  }
  return { type: 'image/png', width, height, isWhole };
}

/** Baseline, extended and progressive frames, which are those that browsers and PDF readers draw. */
const JPEG_FRAMES = [0xffc0, 0xffc1, 0xffc2];

function readJpeg(file: Buffer): Image | null {
  for (let at = 2; at + 10 <= file.length && file[at] === 0xff; at += 2 + file.readUInt16BE(at + 2)) {
    if (!JPEG_FRAMES.includes(file.readUInt16BE(at))) continue;
    const isWhole = () => [1, 3, 4].includes(file.readUInt8(at + 9)) && file.includes('ffd9', at, 'hex');
    return { type: 'image/jpeg', height: file.readUInt16BE(at + 5), width: file.readUInt16BE(at + 7), isWhole };
  }
  return null;
}

/** Goes by the bytes, whatever the file was called. Null for anything but a PNG or a JPEG. */
export function readImage(file: Buffer): Image | null {
  if (file.length > 32 && file.subarray(0, PNG_START.length).equals(PNG_START)) return readPng(file);
  return file.toString('hex', 0, 2) === 'ffd8' ? readJpeg(file) : null;
}

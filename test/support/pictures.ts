import { crc32, deflateSync } from 'node:zlib';

function chunk(name, data) {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

/** A green disc on nothing. `alter` may spoil the rows before they are packed. */
export function samplePng({ side = 64, level = 9, alter = (rows) => rows } = {}) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(side, 0);
  header.writeUInt32BE(side, 4);
  const rows = Buffer.alloc(side * (1 + side * 4));
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++)
      if (Math.hypot(x - side / 2, y - side / 2) < side / 2)
        rows.writeUInt32BE(0x1f6f5cff, y * (1 + side * 4) + 1 + x * 4);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(alter(rows), { level })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

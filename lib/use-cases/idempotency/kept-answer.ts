import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Answer } from '../../platform/http/answers.ts';
import { conflict } from '../../platform/refusal.ts';

/** An item holds 400 KB. */
const LARGEST = 350_000;

const cipherKey = (secret: string) => createHmac('sha256', secret).update('kept answer').digest();

function seal(plain: Buffer, secret: string): Buffer {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', cipherKey(secret), nonce);
  const sealed = Buffer.concat([cipher.update(plain), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), sealed]);
}

function unseal(sealed: Buffer, secret: string): Buffer {
  const decipher = createDecipheriv('aes-256-gcm', cipherKey(secret), sealed.subarray(0, 12));
  decipher.setAuthTag(sealed.subarray(12, 28));
  try {
    return Buffer.concat([decipher.update(sealed.subarray(28)), decipher.final()]);
  } catch {
    throw conflict(
      'ANSWER_WITHHELD',
      'This request was answered before, with a secret that only the same token may see again. Delete what it made, and use a new Idempotency-Key.',
    );
  }
}

/** Null for an answer too large to keep. With a `secret`, the table alone cannot give the answer back. */
export function packAnswer(answer: Answer, secret: string | null): string | null {
  const plain = gzipSync(JSON.stringify(answer));
  const packed = (secret ? seal(plain, secret) : plain).toString('base64');
  return packed.length <= LARGEST ? packed : null;
}

export function unpackAnswer(packed: string, secret: string | null): Answer {
  const bytes = Buffer.from(packed, 'base64');
  return JSON.parse(gunzipSync(secret ? unseal(bytes, secret) : bytes).toString());
}

/** Null for an answer that was packed with a secret. */
export function readableBodyOf(packed: string): string | null {
  try {
    return unpackAnswer(packed, null).body ?? null;
  } catch {
    return null;
  }
}

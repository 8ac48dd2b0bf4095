import { createHash } from 'node:crypto';
import type { Jwks } from 'aws-jwt-verify/jwk';
import { exportJWK, generateKeyPair, importJWK, type JWK, type JWTPayload, SignJWT } from 'jose';
import type { Journal } from './journal.ts';

export const OPERATOR_EMAIL = 'operator@example.com';

const ISSUER = 'https://issuer.dues.invalid';
const AUDIENCE = 'dues-local';
const header = { alg: 'ES256', kid: 'local' };

export interface Person {
  email: string;
  emailVerified?: boolean | undefined;
  tenantId?: string | undefined;
}

/** Signs tokens that the production verifier checks. The verifier reads the real time, so they outlast any clock move. */
export async function createIssuer(journal: Journal) {
  const keys = journal.shelf<JWK>('issuer');
  const stored =
    keys.get('key') ??
    keys.set('key', await exportJWK((await generateKeyPair(header.alg, { extractable: true })).privateKey));
  const { d: _private, ...publicKey } = stored;
  const key = await importJWK(stored, header.alg);
  return {
    settings: {
      issuer: ISSUER,
      audience: [AUDIENCE],
      jwksUri: `${ISSUER}/jwks.json`,
      jwks: { keys: [{ ...publicKey, ...header, use: 'sig' }] } as Jwks,
    },
    mint({ email, emailVerified = true, tenantId }: Person, overrides: JWTPayload = {}): Promise<string> {
      const now = Math.floor(Date.now() / 1000);
      const sub = createHash('sha256').update(email.trim().toLowerCase()).digest('hex').slice(0, 32);
      const claims = {
        iss: ISSUER,
        aud: AUDIENCE,
        sub,
        iat: now,
        exp: now + 365 * 86_400,
        email,
        email_verified: emailVerified,
        tenantId,
      };
      return new SignJWT({ ...claims, ...overrides }).setProtectedHeader(header).sign(key);
    },
  };
}

export type Issuer = Awaited<ReturnType<typeof createIssuer>>;

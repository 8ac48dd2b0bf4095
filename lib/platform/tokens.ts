import { JwtVerifier } from 'aws-jwt-verify';
import { FetchError, JwtExpiredError } from 'aws-jwt-verify/error';
import { SimpleFetcher } from 'aws-jwt-verify/https';
import type { Jwks } from 'aws-jwt-verify/jwk';
import { MINUTE } from './calendar.ts';
import { lazy } from './lazy.ts';
import { Refusal } from './refusal.ts';

/** Who a token says its bearer is. It never says what they may do. */
export interface Identity {
  subject: string;
  /** In lower case. Null unless the issuer has verified it. */
  email: string | null;
  tenantId: string | null;
}

export interface TokenIssuer {
  issuer: string;
  audience: string[];
  /** Found through the issuer's discovery document when absent. */
  jwksUri?: string | undefined;
  /** Keys known in advance, which saves fetching them. */
  jwks?: Jwks;
}

export type VerifyToken = (token: string) => Promise<Identity>;

export const unauthenticated = (message: string) => new Refusal('unauthenticated', 'UNAUTHENTICATED', message);

async function discoverJwksUri(issuer: string): Promise<string> {
  const reply = await new SimpleFetcher().fetch(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
  return JSON.parse(new TextDecoder().decode(reply)).jwks_uri;
}

// A door or a page sends one token again and again, so its signature is checked once a minute. Roles are read each time.
const REMEMBERED_FOR = MINUTE;
const MOST_REMEMBERED = 500;

interface Verified {
  identity: Identity;
  until: number;
}

export function createTokenVerifier(settings: () => TokenIssuer): VerifyToken {
  const prepare = lazy(async () => {
    const { issuer, audience, jwksUri, jwks } = settings();
    const verifier = JwtVerifier.create({ issuer, audience, jwksUri: jwksUri ?? (await discoverJwksUri(issuer)) });
    if (!jwks) return (token: string) => verifier.verify(token);
    verifier.cacheJwks(jwks);
    return async (token: string) => verifier.verifySync(token);
  });

  async function check(token: string): Promise<Verified> {
    const verify = await prepare();
    const claims = await verify(token).catch((error: unknown) => {
      // An issuer that cannot be reached says nothing about the token.
      if (error instanceof FetchError) throw error;
      const problem = error instanceof JwtExpiredError ? 'has expired' : 'is not valid';
      throw unauthenticated(`The token ${problem}. Sign in again.`);
    });
    if (!claims.exp || !claims.sub) throw unauthenticated('The token needs an expiry and a subject. Sign in again.');
    // Some issuers send the flag as text.
    const verified = claims.email_verified === true || claims.email_verified === 'true';
    const identity = {
      subject: claims.sub,
      email: verified && typeof claims.email === 'string' ? lowerAscii(claims.email.trim()) : null,
      tenantId: typeof claims.tenantId === 'string' ? claims.tenantId : null,
    };
    return { identity, until: Math.min(claims.exp * 1000, Date.now() + REMEMBERED_FOR) };
  }

  const recent = new Map<string, Verified>();
  return async (token) => {
    const known = recent.get(token);
    if (known && Date.now() < known.until) return known.identity;
    const verified = await check(token);
    if (recent.size >= MOST_REMEMBERED) recent.clear();
    recent.set(token, verified);
    return verified.identity;
  };
}

/** Full Unicode lower-casing would let a look-alike, such as the Kelvin sign for K, claim another's address. */
const lowerAscii = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

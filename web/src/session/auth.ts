import type { ComponentType } from 'react';

export interface OidcConfig {
  type: 'oidc';
  issuer: string;
  clientId: string;
  logoutUrl?: string;
}

export interface Config {
  apiUrl: string;
  auth: OidcConfig | { type: 'local' };
}

export interface Auth {
  /** Null when nobody is signed in. */
  token(): Promise<string | null>;
  /** Drops a token that the API has refused. */
  forget(): Promise<void>;
  signOut(): Promise<void>;
  SignIn: ComponentType;
  /** Shown above every page. */
  Bar?: ComponentType;
}

export async function loadAuth({ auth }: Config): Promise<Auth> {
  if (auth.type === 'oidc') return (await import('./oidc.tsx')).oidcAuth(auth);
  // The mode is known at build time, so a deployed build holds nothing from local/.
  if (import.meta.env.MODE === 'demo') return (await import('../local/local-auth.ts')).localAuth;
  throw new Error('config.json must name an OIDC issuer.');
}

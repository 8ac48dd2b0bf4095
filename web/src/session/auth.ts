import type { ComponentType } from 'react';

interface OidcConfig {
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

/** What the module `#sign-in` exports. The build chooses the module. */
export type LoadAuth = (config: Config) => Promise<Auth>;

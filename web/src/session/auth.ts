import type { ComponentType, ReactNode } from 'react';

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

/** What someone is signing in for, when it is for something in particular. */
export interface SignInProps {
  reason?: { title: string; lead: string; about: ReactNode };
}

export interface Auth {
  /** Null when nobody is signed in. */
  token(): Promise<string | null>;
  /** Drops a token that the API has refused. */
  forget(): Promise<void>;
  signOut(): Promise<void>;
  SignIn: ComponentType<SignInProps>;
  /** Shown above every page. */
  Bar?: ComponentType;
}

/** What the module `#sign-in` exports. The build chooses the module. */
export type LoadAuth = (config: Config) => Promise<Auth>;

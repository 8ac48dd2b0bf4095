import './local.css';
import type { LoadAuth } from '../session/auth.ts';
import { DemoBar } from './demo-bar.tsx';
import { DemoSignIn } from './demo-sign-in.tsx';
import { TOKEN_KEY } from './token.ts';

const forget = async () => localStorage.removeItem(TOKEN_KEY);

export const loadAuth: LoadAuth = async () => ({
  token: async () => localStorage.getItem(TOKEN_KEY),
  forget,
  signOut: () => forget().then(() => location.assign('/')),
  SignIn: DemoSignIn,
  Bar: DemoBar,
});

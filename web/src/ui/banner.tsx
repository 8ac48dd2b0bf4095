import type { ReactNode } from 'react';
import { useErrorWording } from '../wording/refusals.ts';

export type Tone = 'neutral' | 'success' | 'warning' | 'danger';

interface Props {
  tone?: Tone;
  title?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export const Banner = ({ tone = 'neutral', title, actions, children }: Props) => (
  <div className={`banner ${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
    <div>
      {title && <strong className="banner-title">{title}</strong>}
      {children}
    </div>
    {actions && <div className="actions">{actions}</div>}
  </div>
);

/** Nothing, without an error. */
export function ErrorBanner({ error, actions }: { error: unknown; actions?: ReactNode }) {
  const { ofError } = useErrorWording();
  return error ? (
    <Banner tone="danger" actions={actions}>
      {ofError(error)}
    </Banner>
  ) : null;
}

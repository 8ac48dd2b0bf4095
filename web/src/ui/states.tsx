import type { ReactNode } from 'react';
import type { Query } from '../api/queries.ts';
import { useCommonWording } from '../wording/common.ts';
import { ErrorBanner } from './banner.tsx';
import { Button } from './button.tsx';

/** Placeholder rows, which hold the place of what is coming. */
export const Loading = () => (
  <div className="loading" role="status">
    <span className="visually-hidden">{useCommonWording().loading}</span>
    <i />
    <i />
    <i />
  </div>
);

export const Empty = ({ title, action, children }: { title: string; action?: ReactNode; children?: ReactNode }) => (
  <div className="empty">
    <strong>{title}</strong>
    {children && <p>{children}</p>}
    {action}
  </div>
);

export function ErrorState({ error, retry }: { error: unknown; retry(): unknown }) {
  const { tryAgain } = useCommonWording();
  return <ErrorBanner error={error} actions={<Button onClick={retry}>{tryAgain}</Button>} />;
}

interface Props<Data> {
  query: Query<Data>;
  /** Shown instead when the data is an empty list. */
  empty?: ReactNode;
  children(data: Data): ReactNode;
}

/** A query's loading, error and empty states. When reading again fails, what was shown stays, with what was typed in it. */
export function Loaded<Data>({ query: { data, error, reload }, empty, children }: Props<Data>) {
  const isEmpty = empty && Array.isArray(data) && data.length === 0;
  return (
    <>
      <ErrorState error={error} retry={reload} />
      {data === undefined ? !error && <Loading /> : isEmpty ? empty : children(data)}
    </>
  );
}

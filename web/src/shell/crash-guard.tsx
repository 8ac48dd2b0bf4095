import { Component, type ReactNode } from 'react';
import { ErrorState } from '../ui/states.tsx';

/** Also catches a part of the app that a newer deployment has replaced, which a reload mends. */
export class CrashGuard extends Component<{ children: ReactNode }, { error: unknown }> {
  override state = { error: null };

  static getDerivedStateFromError = (error: unknown) => ({ error });

  override render() {
    const { error } = this.state;
    return error ? <ErrorState error={error} retry={() => location.reload()} /> : this.props.children;
  }
}

import { type ComponentProps, type MouseEvent, type ReactNode, useRef } from 'react';
import { Link } from 'wouter';
import { useErrorWording } from '../wording/refusals.ts';
import { useAction } from './action.ts';

export type Variant = 'primary' | 'secondary' | 'danger' | 'quiet';

interface Props extends Omit<ComponentProps<'button'>, 'onClick' | 'className'> {
  variant?: Variant;
  busy?: boolean;
  /** While a promise that it returns is pending, the button is busy. What it throws is shown beside the button. */
  onClick?(): unknown;
}

export function Button({ variant = 'secondary', type = 'button', busy, onClick, ...rest }: Props) {
  const action = useAction();
  const { ofError } = useErrorWording();
  const startsWork = useRef(type === 'submit');
  const isBusy = busy || action.busy;

  function click(event: MouseEvent) {
    // A quick answer can arrive between the two clicks of a double click.
    if (isBusy || (startsWork.current && event.detail > 1)) return event.preventDefault();
    if (!onClick) return;
    action.run(() => {
      const result = onClick();
      startsWork.current ||= result instanceof Promise;
      return result;
    });
  }

  return (
    <>
      <button
        {...rest}
        type={type}
        className={`button ${variant}`}
        aria-disabled={isBusy || undefined}
        onClick={click}
      />
      {action.error ? (
        <span className="problem" role="alert">
          {ofError(action.error)}
        </span>
      ) : null}
    </>
  );
}

interface LinkProps {
  href: string;
  variant?: Variant;
  'aria-label'?: string;
  children: ReactNode;
}

export const LinkButton = ({ variant = 'secondary', ...rest }: LinkProps) => (
  <Link {...rest} className={`button ${variant}`} />
);

import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { useCommonWording } from '../wording/common.ts';
import { Button, type Variant } from './button.tsx';
import { Form, useForm } from './form.tsx';

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back afterwards. */
export function Dialog({ title, onClose, children }: Props) {
  const { close } = useCommonWording();
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onCancel={(event) => event.target === dialog.current && onClose()}>
      <div className="heading">
        <h2 id={id} tabIndex={-1}>
          {title}
        </h2>
        <Button variant="quiet" aria-label={close} onClick={onClose}>
          <span className="cross" />
        </Button>
      </div>
      {children}
    </dialog>
  );
}

interface ConfirmProps extends Props {
  confirmLabel: string;
  variant?: Variant;
  /** The dialog closes when this succeeds, and shows the error when it does not. */
  onConfirm(): Promise<unknown>;
}

export function ConfirmDialog({ confirmLabel, variant, onConfirm, children, ...dialog }: ConfirmProps) {
  const form = useForm({});
  return (
    <Dialog {...dialog}>
      <Form
        form={form}
        submitLabel={confirmLabel}
        variant={variant}
        onSubmit={() => onConfirm().then(dialog.onClose)}
        onCancel={dialog.onClose}
      >
        {children}
      </Form>
    </Dialog>
  );
}

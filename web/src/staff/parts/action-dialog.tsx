import { type ReactNode, useState } from 'react';
import { refresh } from '../../api/queries.ts';
import { Button, type Variant } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Form, type FormState, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { useStaffWording } from '../wording.ts';
import { textOrNull } from './typed-values.ts';

/** After a change: shows what the API now says, and that it worked. */
export async function announce(change: Promise<unknown>, notice: string): Promise<void> {
  await change;
  await refresh();
  notify(notice);
}

export interface Opener {
  label: string;
  /** What the action is on, for the dialog's title and for those who cannot see which row the button is in. */
  about?: string;
  variant?: Variant;
}

export function DialogButton({ label, about, variant, children }: Opener & { children(close: () => void): ReactNode }) {
  const [open, setOpen] = useState(false);
  const title = about ? `${label}: ${about}` : label;
  const close = () => setOpen(false);
  return (
    <>
      <Button variant={variant} aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}

interface Action<Values extends object> {
  initial: Values;
  fieldOfCode?: Record<string, NoInfer<keyof Values>>;
  submitLabel?: string;
  danger?: boolean;
  notice?: string;
  onSubmit(values: Values): Promise<unknown>;
  children(form: FormState<Values>): ReactNode;
}

function ActionForm<Values extends object>(props: Action<Values> & { label: string; close(): void }) {
  const { saved } = useStaffWording();
  const { initial, fieldOfCode, label, submitLabel = label, danger, notice = saved, onSubmit, children, close } = props;
  const form = useForm(initial, fieldOfCode);
  return (
    <Form
      form={form}
      submitLabel={submitLabel}
      variant={danger ? 'danger' : 'primary'}
      onSubmit={(values) => announce(onSubmit(values), notice).then(close)}
      onCancel={close}
    >
      {children(form)}
    </Form>
  );
}

/** A button that opens a form in a dialog. */
export const ActionDialog = <Values extends object>({ about, variant, ...action }: Opener & Action<Values>) => (
  <DialogButton label={action.label} about={about} variant={variant}>
    {(close) => <ActionForm {...action} close={close} />}
  </DialogButton>
);

interface RejectionProps extends Opener {
  impact: string;
  notice: string;
  send(body: { reason: string | null }): Promise<unknown>;
}

/** Turns something down, with a reason that the member is told. */
export function Rejection({ impact, send, ...dialog }: RejectionProps) {
  const t = useStaffWording();
  return (
    <ActionDialog {...dialog} initial={{ reason: '' }} onSubmit={({ reason }) => send({ reason: textOrNull(reason) })}>
      {({ field }) => (
        <>
          <p>{impact}</p>
          <TextField {...field('reason')} label={t.optional(t.reason)} />
        </>
      )}
    </ActionDialog>
  );
}

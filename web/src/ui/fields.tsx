import { type ComponentProps, type ReactNode, useId } from 'react';

export interface FieldProps<Value> {
  label: ReactNode;
  name: string;
  value: Value;
  onChange(value: Value): void;
  hint?: ReactNode;
  error?: string | undefined;
  required?: boolean;
  disabled?: boolean;
}

type Native<Tag extends 'input' | 'textarea'> = Omit<ComponentProps<Tag>, keyof FieldProps<unknown>>;

function useNotes(hint: ReactNode, error: string | undefined) {
  const id = useId();
  return {
    control: { id, 'aria-invalid': error ? true : undefined, 'aria-describedby': `${id}-notes` },
    notes: (
      <div id={`${id}-notes`} className="notes">
        {hint && <p className="muted">{hint}</p>}
        {error && (
          <p className="problem" role="alert">
            {error}
          </p>
        )}
      </div>
    ),
  };
}

export function TextField({ label, hint, error, onChange, ...rest }: FieldProps<string> & Native<'input'>) {
  const { control, notes } = useNotes(hint, error);
  return (
    <div className="field">
      <label htmlFor={control.id}>{label}</label>
      <input {...rest} {...control} onChange={({ target }) => onChange(target.value)} />
      {notes}
    </div>
  );
}

/** Holds text, so that a decimal comma can be typed. Read it with `amountOf`. */
export const AmountField = ({ currency, label, ...rest }: FieldProps<string> & { currency?: string | null }) => (
  <TextField
    {...rest}
    label={
      currency ? (
        <>
          {label} ({currency})
        </>
      ) : (
        label
      )
    }
    inputMode="decimal"
    autoComplete="off"
  />
);

export function TextArea({ label, hint, error, onChange, ...rest }: FieldProps<string> & Native<'textarea'>) {
  const { control, notes } = useNotes(hint, error);
  return (
    <div className="field">
      <label htmlFor={control.id}>{label}</label>
      <textarea rows={3} {...rest} {...control} onChange={({ target }) => onChange(target.value)} />
      {notes}
    </div>
  );
}

export interface Option<Value> {
  value: Value;
  label: string;
  hint?: string;
}

type ChoiceProps<Value> = FieldProps<Value> & { options: Option<NoInfer<Value>>[] };

export function SelectField<Value extends string>({
  label,
  hint,
  error,
  onChange,
  options,
  ...rest
}: ChoiceProps<Value>) {
  const { control, notes } = useNotes(hint, error);
  return (
    <div className="field">
      <label htmlFor={control.id}>{label}</label>
      <select {...rest} {...control} onChange={({ target }) => onChange(target.value as Value)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      {notes}
    </div>
  );
}

/** `segmented` draws the options as one switch, and hides the label. */
export function RadioField<Value extends string>(props: ChoiceProps<Value> & { segmented?: boolean }) {
  const { label, name, value, hint, error, disabled, onChange, options, segmented } = props;
  const { control, notes } = useNotes(hint, error);
  return (
    <fieldset
      className={segmented ? 'segmented' : 'field'}
      disabled={disabled}
      aria-describedby={control['aria-describedby']}
    >
      <legend className={segmented ? 'visually-hidden' : undefined}>{label}</legend>
      {options.map((option) => (
        <label key={option.value} className="check">
          <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
          <span>
            {option.label} {option.hint && <small className="muted">{option.hint}</small>}
          </span>
        </label>
      ))}
      {notes}
    </fieldset>
  );
}

/** `role="switch"` draws it as a switch, for a setting that applies at once. */
export function CheckField({
  label,
  value,
  hint,
  error,
  onChange,
  ...rest
}: FieldProps<boolean> & { role?: 'switch' }) {
  const { control, notes } = useNotes(hint, error);
  return (
    <div className="field">
      <label className="check">
        <input
          {...rest}
          {...control}
          type="checkbox"
          checked={value}
          onChange={({ target }) => onChange(target.checked)}
        />
        <span>{label}</span>
      </label>
      {notes}
    </div>
  );
}

import { type ReactNode, useEffect, useRef, useState } from 'react';
import { ApiError, invalidFields } from '../api/error.ts';
import { useCommonWording } from '../wording/common.ts';
import { useErrorWording } from '../wording/refusals.ts';
import { useAction } from './action.ts';
import { Banner, ErrorBanner } from './banner.tsx';
import { Button, type Variant } from './button.tsx';

/**
 * Holds what was typed, and puts each field error at the value with the API's name for that field.
 * `fieldOfCode` does the same for a refusal that names no field, such as `{ PLAN_NAME_TAKEN: 'name' }`.
 */
export function useForm<Values extends object>(initial: Values, fieldOfCode: Record<string, keyof Values> = {}) {
  const [values, setValues] = useState(initial);
  const [edited, setEdited] = useState<string[]>([]);
  const { run, busy, error, setError } = useAction();
  const { ofError, ofField } = useErrorWording();

  const errors: Record<string, string> = {};
  if (error instanceof ApiError) {
    const named = fieldOfCode[error.code];
    if (named) errors[String(named)] = ofError(error);
    for (const each of error.errors)
      errors[each.field.replace(/\..*/, '')] ??= error.code === 'INVALID_INPUT' ? ofField(each) : ofError(error);
  }

  function set(changes: Partial<Values>) {
    setValues((before) => ({ ...before, ...changes }));
    setEdited((before) => [...new Set([...before, ...Object.keys(changes)])]);
  }

  return {
    values,
    set,
    busy,
    error,
    errors,
    setError,
    submit(work: (values: Values) => unknown) {
      setEdited([]);
      return run(() => work(values));
    },
    /** Spread this on a field. */
    field: <Name extends keyof Values & string>(name: Name) => ({
      name,
      value: values[name],
      onChange: (value: Values[Name]) => set({ [name]: value } as unknown as Partial<Values>),
      error: edited.includes(name) ? undefined : errors[name],
    }),
  };
}

export type FormState<Values extends object> = ReturnType<typeof useForm<Values>>;

interface Props<Values extends object> {
  form: FormState<Values>;
  onSubmit(values: Values): unknown;
  submitLabel: string;
  variant?: Variant;
  onCancel?(): void;
  /** More buttons, after the one that submits. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** The browser's own messages would be in the browser's language. */
function checkRequired(form: HTMLFormElement): void {
  const blank = [...form.querySelectorAll<HTMLInputElement>('[required]')].filter((input) =>
    input.type === 'checkbox' ? !input.checked : input.value.trim() === '',
  );
  if (blank.length > 0) throw invalidFields(blank.map(({ name }) => ({ field: name, message: `${name} is required` })));
}

export function Form<Values extends object>(props: Props<Values>) {
  const { form, onSubmit, submitLabel, variant = 'primary', onCancel, actions, children } = props;
  const { cancel } = useCommonWording();
  const { correctFields } = useErrorWording();
  const element = useRef<HTMLFormElement>(null);
  const wrong = Object.keys(form.errors);
  const allAtFields = wrong.length > 0 && wrong.every((name) => element.current?.elements.namedItem(name));
  useEffect(() => {
    if (form.error) element.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [form.error]);
  return (
    <form
      ref={element}
      className="stack"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        form.submit((values) => {
          checkRequired(event.currentTarget);
          return onSubmit(values);
        });
      }}
    >
      {children}
      {allAtFields ? (
        wrong.length > 1 && <Banner tone="danger">{correctFields}</Banner>
      ) : (
        <ErrorBanner error={form.error} />
      )}
      <div className="actions">
        <Button type="submit" variant={variant} busy={form.busy}>
          {submitLabel}
        </Button>
        {actions}
        {onCancel && <Button onClick={onCancel}>{cancel}</Button>}
      </div>
    </form>
  );
}

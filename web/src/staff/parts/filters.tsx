import { useEffect, useState } from 'react';
import { SelectField, TextField } from '../../ui/fields.tsx';
import { Empty } from '../../ui/states.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useStaffWording } from '../wording.ts';

/** The value, once it has stopped changing for a moment. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 250);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

export function useSearchField(placeholder?: string) {
  const { search: label } = useStaffWording();
  const [typed, setTyped] = useState('');
  return {
    search: useSettled(typed.trim()) || undefined,
    searchField: (
      <TextField
        type="search"
        name="search"
        label={label}
        placeholder={placeholder}
        maxLength={100}
        value={typed}
        onChange={setTyped}
      />
    ),
  };
}

type AnyStatus = keyof ReturnType<typeof useCommonWording>['statuses'];

interface Props<Status> {
  statuses: readonly Status[];
  value: Status | undefined;
  onChange(status: NoInfer<Status> | undefined): void;
}

export function StatusFilter<Status extends AnyStatus>({ statuses, value, onChange }: Props<Status>) {
  const t = useStaffWording();
  const names = useCommonWording().statuses;
  return (
    <SelectField<Status | ''>
      name="status"
      label={t.status}
      value={value ?? ''}
      onChange={(status) => onChange(status || undefined)}
      options={[{ value: '', label: t.all }, ...statuses.map((status) => ({ value: status, label: names[status] }))]}
    />
  );
}

export function NoMatch() {
  const t = useStaffWording();
  return <Empty title={t.noMatch}>{t.noMatchAdvice}</Empty>;
}

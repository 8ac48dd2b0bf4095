import { type FieldProps, SelectField } from '../../ui/fields.tsx';
import { useFormats } from '../../wording/formats.ts';
import { CURRENCIES } from './currencies.ts';
import { optionsOf } from './typed-values.ts';

export function CurrencyField(props: FieldProps<string>) {
  const names = new Intl.DisplayNames(useFormats().locale, { type: 'currency' });
  const options = CURRENCIES.map((value) => ({ value, label: `${value} · ${names.of(value)}` }));
  return <SelectField {...props} options={[{ value: '', label: '' }, ...options]} />;
}

export function TimeZoneField(props: FieldProps<string>) {
  const zones = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone'), props.value])];
  return <SelectField {...props} options={zones.map((value) => ({ value, label: value }))} />;
}

export const LanguageField = (props: FieldProps<'en' | 'tr'>) => (
  <SelectField {...props} options={optionsOf({ en: 'English', tr: 'Türkçe' })} />
);

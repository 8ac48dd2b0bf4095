import { invalidField } from '../api/error.ts';

/**
 * Reads 19.99, 19,99, 1,234.50 and 1.234,50. Null for anything else.
 * A lone mark before three digits, as in 1.500, is thousands to some and decimals to others, so it is not guessed at.
 */
export function parseAmount(typed: string): number | null {
  const text = typed.replace(/\s/g, '');
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return null;
  if (/^(\d+[.,]?|\d*[.,]\d+)$/.test(text)) return Number(text.replace(',', '.'));
  if (/^\d{1,3}(,\d{3})+(\.\d+)?$/.test(text)) return Number(text.replaceAll(',', ''));
  if (/^\d{1,3}(\.\d{3})+(,\d+)?$/.test(text)) return Number(text.replaceAll('.', '').replace(',', '.'));
  return null;
}

/** For a form's `onSubmit`: the amount, or an error at `field`. */
export function amountOf(typed: string, field: string): number {
  const amount = parseAmount(typed);
  if (amount !== null) return amount;
  const ambiguous = /^\d+[.,]\d{3}$/.test(typed.trim());
  const digits = typed.trim().replace(/[.,]/, '');
  const problem = ambiguous
    ? `could mean two amounts. Write ${digits} or ${typed.trim()}0`
    : 'must be an amount, such as 19.99';
  throw invalidField(field, `${field} ${problem}`);
}

import { api, call } from '../api/client.ts';
import type { Invoice, Schemas } from '../api/types.ts';

/** A plain link cannot carry the token, so a file is fetched first. */
export function saveFile(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function saveInvoicePdf({ id, documentNumber }: Invoice): Promise<void> {
  const file = await call(api.GET('/invoices/{id}/pdf', { params: { path: { id } }, parseAs: 'blob' }));
  saveFile(file, `invoice-${documentNumber ?? 'pro-forma'}.pdf`);
}

export async function saveCreditNotePdf({ id, documentNumber }: Schemas['CreditNote']): Promise<void> {
  const file = await call(api.GET('/credit-notes/{id}/pdf', { params: { path: { id } }, parseAs: 'blob' }));
  saveFile(file, `${documentNumber}.pdf`);
}

import { api, call } from '../api/client.ts';
import type { Invoice } from '../api/types.ts';

/** A plain link cannot carry the token, so a file is fetched first. */
export function saveFile(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function saveInvoicePdf({ id, number }: Invoice): Promise<void> {
  const file = await call(api.GET('/invoices/{id}/pdf', { params: { path: { id } }, parseAs: 'blob' }));
  saveFile(file, `invoice-${number}.pdf`);
}

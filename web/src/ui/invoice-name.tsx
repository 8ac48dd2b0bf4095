import { useEffect } from 'react';
import { refresh } from '../api/queries.ts';
import type { Invoice } from '../api/types.ts';
import { defineWording } from '../wording/language.ts';

const useWording = defineWording({
  en: { numbered: (number: string) => `Invoice ${number}`, unnumbered: 'Invoice', offer: 'Offer' },
  tr: { numbered: (number) => `Fatura ${number}`, unnumbered: 'Fatura', offer: 'Teklif' },
});

/** An offer has no number, and one that has just been paid gets its own within moments. */
export function useInvoiceName() {
  const t = useWording();
  return ({ documentNumber, status }: Invoice): string => {
    if (documentNumber) return t.numbered(documentNumber);
    return status === 'PAID' ? t.unnumbered : t.offer;
  };
}

const LOOK_AGAIN_AFTER_SECONDS = [1, 3, 7, 15];

export function InvoiceName({ invoice }: { invoice: Invoice }) {
  const awaitsNumber = invoice.status === 'PAID' && !invoice.documentNumber;
  useEffect(() => {
    const timers = awaitsNumber ? LOOK_AGAIN_AFTER_SECONDS.map((seconds) => setTimeout(refresh, seconds * 1000)) : [];
    return () => timers.forEach(clearTimeout);
  }, [awaitsNumber]);
  return (
    <>
      {useInvoiceName()(invoice)}
      <small>{invoice.description}</small>
    </>
  );
}

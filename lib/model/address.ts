/** Stripe has two lines where Dues has any number, so an address comes back from there with commas for line breaks. */
const flat = (address: string | null | undefined) =>
  (address ?? '')
    .split(/[\n,]/)
    .map((part) => part.trim())
    .filter(Boolean)
    .join();

export const sameAddress = (a: string | null | undefined, b: string | null | undefined): boolean => flat(a) === flat(b);

export const onOneLine = (address: string): string => address.replace(/\s*\n\s*/g, ', ');

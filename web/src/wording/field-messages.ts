/** The API words a field's problem in English only, so these go by its text. */
const translations: [RegExp, string][] = [
  [/^is required.*/, 'Bu alan zorunludur.'],
  [/^must be (\d+) to (\d+) characters long/, '$1 ile $2 karakter arasında olmalıdır.'],
  [/^must not contain control characters/, 'Denetim karakteri içeremez.'],
  [/^must be a whole number from (\S+) to (\S+)/, '$1 ile $2 arasında bir tam sayı olmalıdır.'],
  [/^must be a whole number in (\w+)/, '$1 için tam sayı olmalıdır.'],
  [/^must be a whole number$/, 'Tam sayı olmalıdır.'],
  [/^must be a number$/, 'Sayı olmalıdır.'],
  [/^must be an amount, such as.*/, '19,99 gibi bir tutar yazın.'],
  [/^could mean two amounts. Write (\S+) or (\S+)/, 'İki türlü okunabilir. $1 veya $2 yazın.'],
  [/^must be a percentage from 0 to 100.*/, '0 ile 100 arasında, en çok 4 ondalıklı bir yüzde olmalıdır.'],
  [/^must be an amount from (\d+) to (\d+)/, '$1 ile $2 arasında bir tutar olmalıdır.'],
  [/^must have at most (\d+) decimals in (\w+)/, '$2 için en çok $1 ondalık basamak olabilir.'],
  [/^must be an ISO 4217.*/, 'TRY, EUR veya USD gibi bir para birimi kodu olmalıdır.'],
  [/^must be a real date.*/, '1900 ile 2199 arasında geçerli bir tarih olmalıdır.'],
  [/^must be an email address.*/, 'ad@example.com gibi bir e-posta adresi olmalıdır.'],
  [/^must be an http or https URL/, 'http veya https ile başlayan bir adres olmalıdır.'],
  [/^must be one of (.*)/, 'Şunlardan biri olmalıdır: $1'],
  [/^must be after the start date, (.*)/, 'Başlangıç tarihinden ($1) sonra olmalıdır.'],
  [/^must be before the end date, (.*)/, 'Bitiş tarihinden ($1) önce olmalıdır.'],
  [/^must be after today, (.*)/, 'Bugünden ($1) sonra olmalıdır.'],
  [/^must be above 0.*/, 'Sıfırdan büyük, geçerli bir tutar olmalıdır.'],
  [/^Duration value must be between 1 and (\d+) MONTHS.*/, 'Süre 1 ile $1 ay arasında olmalıdır.'],
  [/^Duration value must be between 1 and (\d+) DAYS.*/, 'Süre 1 ile $1 gün arasında olmalıdır.'],
];

export function fieldMessageInTurkish(message: string): string | undefined {
  const found = translations.find(([pattern]) => pattern.test(message));
  return found && message.replace(...found);
}

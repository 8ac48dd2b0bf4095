/** The API words a field's problem in English only, so these go by its text. */
const translations: [RegExp, string][] = [
  [/^is required.*/, 'Bu alan zorunludur.'],
  [/^must be (\d+) to (\d+) characters long/, '$1 ile $2 karakter arasında olmalıdır.'],
  [/^must not contain control characters/, 'Denetim karakteri içeremez.'],
  [/^must be a whole number from (\S+) to (\S+)/, '$1 ile $2 arasında bir tam sayı olmalıdır.'],
  [/^must be a whole number in (\w+)/, '$1 için tam sayı olmalıdır.'],
  [/^must be a whole number$/, 'Tam sayı olmalıdır.'],
  [/^must be a number$/, 'Sayı olmalıdır.'],
  [/^must not be in the future.*/, 'Gelecekteki bir tarih olamaz.'],
  [/^must be an amount, such as.*/, '19,99 gibi bir tutar yazın.'],
  [/^could mean two amounts. Write (\S+) or (\S+)/, 'İki türlü okunabilir. $1 veya $2 yazın.'],
  [/^must be a percentage from 0 to 100.*/, '0 ile 100 arasında, en çok 4 ondalıklı bir yüzde olmalıdır.'],
  [/^must be an amount from (\d+) to (\d+)/, '$1 ile $2 arasında bir tutar olmalıdır.'],
  [/^must have at most (\d+) decimals in (\w+)/, '$2 için en çok $1 ondalık basamak olabilir.'],
  [/^must be an ISO 4217.*/, 'TRY, EUR veya USD gibi bir para birimi kodu olmalıdır.'],
  [/^must be a real date.*/, '1900 ile 2199 arasında geçerli bir tarih olmalıdır.'],
  [/^must be an email address.*/, 'ad@example.com gibi bir e-posta adresi olmalıdır.'],
  [/^must be an http or https URL/, 'http veya https ile başlayan bir adres olmalıdır.'],
  [/^must be a colour.*/, '#1f6f5c gibi bir renk olmalıdır.'],
  [
    /^must be 1 to 63 lower-case.*/,
    'En çok 63 küçük harf, rakam, tire veya alt çizgiden oluşmalı; harf veya rakamla başlamalıdır.',
  ],
  [/^must be a Stripe account id.*/, 'acct_ ile başlayan bir Stripe hesap kimliği olmalıdır.'],
  [/^must be an origin.*/, 'https://example.com gibi, yolu olmayan bir site adresi olmalıdır.'],
  [/^must hold at most (\d+).*/, 'En çok $1 tane olabilir.'],
  [/^must not name the same years twice/, 'Aynı yıl iki kez yazılamaz.'],
  [/^must be true or false, a text.*/, 'En çok 50 satır olabilir; her satır en çok 200 karakterdir.'],
  [/^must be JSON of at most (\d+).*/, 'En çok $1 karakter olabilir.'],
  [/^starts like JSON.*/, 'JSON gibi başlıyor ama geçerli değil. Parantezleri, virgülleri ve tırnakları kontrol edin.'],
  [/^(must be the id of a Stripe price|names no price).*/, 'Kulübün Stripe hesabında böyle bir fiyat yok.'],
  [/^does not match the plan.*/, 'Bu fiyat etkin olmalı; tutarı, para birimi ve dönemi planla aynı olmalıdır.'],
  [/^cannot be set on this plan.*/, 'Stripe bu planı tahsil edemez. Alanı boş bırakın.'],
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

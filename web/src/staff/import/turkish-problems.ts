/** The API words a file's problems in English only, so these go by their text. */
const translations: [RegExp, string][] = [
  [/^(“.*”) is not a date.*/, '$1 bir tarih değil. 31.01.2027 gibi yazın.'],
  [/^(“.*”) is not an amount.*/, '$1 bir tutar değil. 25,50 gibi yazın.'],
  [/^(“.*”) is not an email.*/, '$1 bir e-posta adresi değil.'],
  [/^(“.*”) is not .* of up to (\d+) characters/, '$1 en çok $2 karakterlik düz metin olmalıdır.'],
  [/^(“.*”) is not a known status.*/, '$1 bilinen bir durum değil. Anlamını Durum sözcükleri bölümünden seçin.'],
  [/^(“.*”) is a spreadsheet’s error.*/, '$1 bir hesap tablosu hatası. Hücreyi düzeltin.'],
  [/^The cell is a formula.*/, 'Hücre, değeri kaydedilmemiş bir formül. Dosyayı açıp yeniden kaydedin.'],
  [/^The payer (“.*”) is neither.*/, 'Ödeyen $1 dosyada da kulüpte de yok. Üye numarasını veya e-postasını yazın.'],
  [/^The payer (“.*”) has a payer.*/, '$1 adına başkası ödüyor. Ödeyen olarak o kişiyi yazın.'],
  [/^The payer (“.*”) is paid for.*/, '$1 ile bu üye birbirinin ödeyeni. Birini kaldırın.'],
  [/^The payer (“.*”) is archived.*/, 'Ödeyen $1 arşivlenmiş. Arşivden çıkarın veya ödeyeni kaldırın.'],
  [/^The payer (“.*”) has (\d+) dependants.*/, '$1 en çok $2 kişi adına ödeyebilir.'],
  [/^The payer (was not imported|“.*” is on line).*/, 'Ödeyenin satırı aktarılamadı. Önce onu düzeltin.'],
  [
    /^Stripe already bills the payer.*/,
    'Stripe ödeyenden zaten tahsilat yapıyor. Üye, otomatik yenileme olmadan aktarıldı.',
  ],
  [/^(“.*”) is not .*/, '$1 bu sütun için geçerli bir değer değil.'],
  [/^\w+ is required/, 'Bu alan zorunludur.'],
  [/^The row has no name.*/, 'Satırda ad da e-posta da yok.'],
  [/^The end must be after the start, (.*)/, 'Bitiş, başlangıçtan ($1) sonra olmalıdır.'],
  [/^The row has more cells.*/, 'Satırda başlıktan fazla hücre var. Ayırıcı içeren hücreleri tırnak içine alın.'],
  [/^The row has membership dates.*/, 'Satırda üyelik tarihleri var, ancak üyelik tipi yok.'],
  [/^The row is in (\w+), but its plan is in (\w+)/, 'Satır $1, planı ise $2 cinsinden.'],
  [/^The price must.*/, 'Tutarda para biriminin aldığından fazla ondalık basamak var.'],
  [/^The plan of this name.*/, 'Bu addaki plan bir üyelik değil.'],
  [/^The plan changed.*/, 'Plan aktarım sırasında değişti. Dosyayı yeniden aktarın.'],
  [/^Line (\d+) gives this id.*/, '$1. satırda bu numara başkasına verilmiş.'],
  [/^This Stripe customer is linked.*/, 'Bu Stripe müşterisi başka bir üyeye bağlı.'],
  [/^The club has no Stripe account.*/, 'Kulübün Stripe hesabı yok. Hesap tanımlatın veya bu sütunu aktarmayın.'],
  [/^The club’s Stripe account has no customer.*/, 'Kulübün Stripe hesabında böyle bir müşteri yok.'],
  [/^The member was imported without the link\./, 'Üye, Stripe aboneliği bağlanmadan aktarıldı.'],
  [/^The file (is empty|has a header and no rows).*/, 'Dosyada üye satırı yok.'],
  [/^A quotation mark after line (\d+).*/, '$1. satırdan sonra kapanmamış bir tırnak var. Düzeltip yeniden yükleyin.'],
  [/^This is an old \.xls.*/, 'Bu eski bir .xls dosyası veya parolalı. Parolasız xlsx ya da CSV olarak kaydedin.'],
  [/^(The file (is|cannot)|This is not a table).*/, 'Dosya okunamadı. xlsx veya CSV UTF-8 olarak yeniden kaydedin.'],
];

export function problemInTurkish(message: string): string {
  const found = translations.find(([pattern]) => pattern.test(message));
  return found ? message.replace(...found) : message;
}

// What a column can hold, with the headers that mean it in English and in Turkish. Headers are compared without case,
// accents, spaces or punctuation. Where a file has two headers for one field, the one listed earlier is used.

export const HEADERS = {
  externalId: [
    'external id, member id, member number, member no, membership number, membership no, user id, contact id, customer id, client id, id',
    'üye no, üye numarası, üyelik no, üyelik numarası, üye id, üye kodu, müşteri no, sicil no',
  ],
  firstName: ['first name, given name, forename, first, fname, member first name', 'ad, adı, isim, ismi, üye adı'],
  lastName: [
    'last name, surname, family name, last, lname, member last name',
    'soyad, soyadı, soyisim, soyismi, üye soyadı',
  ],
  name: [
    'full name, name, member name, name surname, name and surname, contact name, customer name, client name, display name, member',
    'ad soyad, adı soyadı, ad soyadı, ad ve soyad, adı ve soyadı, isim soyisim, isim soyad, üye adı soyadı, üye ad soyad, tam ad, üye',
  ],
  email: [
    'email, email address, mail, mail address, user email, member email, primary email, contact email',
    'e-posta, e-posta adresi, e-mail adresi, mail adresi, elektronik posta',
  ],
  phone: [
    'phone, phone number, phone no, mobile, mobile phone, mobile number, cell, cell phone, telephone, telephone number, tel, contact number',
    'telefon, telefon no, telefon numarası, cep telefonu, cep, cep tel, cep no, tel no, gsm, gsm no',
  ],
  branchId: ['branch id, branch', 'şube, şube kodu'],
  status: ['status, member status', 'durum, durumu, üye durumu'],
  archived: ['archived', 'arşivlendi, arşiv'],
  planName: [
    'plan name, membership type, membership plan, membership level, membership plan name, membership name, plan, membership, member type, membership category, level, package, tier, subscription, subscription plan, plan type, type',
    'üyelik tipi, üyelik türü, üyelik planı, üyelik paketi, üyelik, üye tipi, üye türü, plan adı, paket, paket adı, abonelik, abonelik tipi, abonelik türü',
  ],
  membershipStartDate: [
    'membership start date, membership start, start date, start, starts, starts on, started, started on, start on, date started, valid from, begin date, from',
    'üyelik başlangıç tarihi, üyelik başlangıcı, üyelik başlangıç, başlangıç tarihi, başlangıç, başlama tarihi',
  ],
  membershipEndDate: [
    'membership end date, membership end, end date, end, ends, ends on, expires, expires on, expires at, expiry, expiry date, expiration, expiration date, expire date, membership expiry, membership expires, paid through, paid until, valid until, valid to, renewal due, renewal date, until, to',
    'üyelik bitiş tarihi, üyelik bitişi, üyelik bitiş, bitiş tarihi, bitiş, son geçerlilik tarihi, geçerlilik tarihi, yenileme tarihi',
  ],
  nextPaymentDate: ['next payment date, next payment, next billing date', 'sonraki ödeme tarihi, sonraki ödeme'],
  memberSince: [
    'member since, joined, join date, joined on, date joined, joining date, joined date, registration date',
    'kayıt tarihi, üyelik tarihi, katılım tarihi, ilk kayıt tarihi',
  ],
  membershipPriceAtPurchase: [
    'membership price at purchase, price at purchase, price paid, amount paid, paid amount, fee paid, price, amount, fee, membership fee, membership price, paid, dues, cost',
    'ödenen tutar, ödenen ücret, ödenen, ücret, ücreti, üyelik ücreti, tutar, fiyat, aidat',
  ],
  currency: ['currency, currency code', 'para birimi, döviz'],
  subscriptionStatus: ['subscription status, membership status', 'üyelik durumu, abonelik durumu'],
  autoRenew: ['auto renew, auto renewal, automatic renewal', 'otomatik yenileme'],
  planPrice: ['plan price, billing amount, list price', 'plan fiyatı, plan ücreti, liste fiyatı'],
  durationValue: ['duration value, cycle number, duration, duration months, months', 'süre, süre ay, üyelik süresi'],
  durationType: ['duration type, cycle period, billing period, billing cycle', 'süre birimi, ödeme dönemi'],
  lifetime: ['lifetime', 'ömür boyu'],
  commitmentEnd: [
    'commitment end, commitment end date, commitment ends, committed until, minimum term end, minimum term ends, contract end, contract end date',
    'taahhüt bitişi, taahhüt bitiş tarihi, taahhüt sonu',
  ],
  noticeDays: ['notice days, days of notice', 'ihbar günü'],
  earlyExitFee: ['early exit fee, early termination fee', 'cayma bedeli'],
  lastDay: ['last day, leaves on, leaving on, leaving date, cancels on, cancel at', 'son gün, ayrılış tarihi'],
  payerId: [
    'payer id, payer, payer number, payer no, payer member number, payer member no, payer external id, paid by, billed to, primary member, primary member id, parent id, head of household',
    'ödeyen, ödeyen üye, ödeyen üye no, veli no',
  ],
  payerEmail: ['payer email, payer email address, primary member email', 'ödeyen e-posta'],
  stripeCustomerId: ['stripe customer id, stripe customer, stripe id, pmpro stripe customerid', 'stripe müşteri no'],
  stripeSubscriptionId: [
    'stripe subscription id, stripe subscription, subscription transaction id',
    'stripe abonelik no',
  ],
} as const;

export type Field = keyof typeof HEADERS;
export const FIELDS = Object.keys(HEADERS) as Field[];

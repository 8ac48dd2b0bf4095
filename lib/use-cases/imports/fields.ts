// What a column can hold, with the headers that mean it: in English, in Turkish, and in German, French and Spanish.
// Headers are compared without case, accents, spaces or punctuation. Of two for one field, the one listed earlier is used.

export const PERSON_HEADERS = {
  externalId: [
    'external id, member id, member number, member no, membership number, membership no, user id, contact id, customer id, client id, id',
    'üye no, üye numarası, üyelik no, üyelik numarası, üye id, üye kodu, müşteri no, sicil no',
    'mitgliedsnummer, mitgliedsnr, mitgliednr, mitgl nr, mitglieds id, kundennummer, numéro d’adhérent, no adhérent, n adhérent, n d’adhérent, numéro de membre, no membre, número de socio, no socio, n socio, no de socio, n de socio, nº socio, nº de socio',
  ],
  firstName: [
    'first name, given name, forename, first, fname',
    'ad, adı, isim, ismi, üye adı',
    'vorname, prénom, prénoms, nombre, nombres',
  ],
  lastName: [
    'last name, surname, family name, last, lname',
    'soyad, soyadı, soyisim, soyismi, üye soyadı',
    'nachname, familienname, zuname, nom de famille, apellidos, apellido, primer apellido',
  ],
  name: [
    'full name, name, member name, name surname, name and surname, contact name, customer name, client name, display name, member',
    'ad soyad, adı soyadı, ad soyadı, ad ve soyad, adı ve soyadı, isim soyisim, isim soyad, üye adı soyadı, üye ad soyad, tam ad, üye',
    'vor und nachname, name vorname, nachname vorname, nom prénom, nom et prénom, apellidos y nombre, mitglied, nom complet, prénom nom, prénom et nom, nom, adhérent, membre, nombre completo, nombre y apellidos, socio',
  ],
  email: [
    'email, email address, mail, mail address',
    'e-posta, e-posta adresi, e-mail adresi, mail adresi, elektronik posta',
    'e-mail-adresse, mailadresse, courriel, adresse e-mail, adresse mail, mél, correo, correo electrónico, email payeur',
  ],
  phone: [
    'phone, phone number, phone no, mobile, mobile phone, mobile number, cell, cell phone, telephone, telephone number, tel, contact number, home phone',
    'telefon, telefon no, telefon numarası, cep telefonu, cep, cep tel, cep no, tel no, gsm, gsm no',
    'telefonnummer, handy, mobil, portable, numéro de téléphone, teléfono, móvil, celular',
  ],
  dateOfBirth: [
    'date of birth, birth date, birthday, dob, born',
    'doğum tarihi, doğum günü',
    'geburtsdatum, geb datum, geb, geburtstag, geboren, date de naissance, né le, née le, fecha de nacimiento, fecha nacimiento, nacimiento',
  ],
  address: [
    'address, postal address, home address, mailing address, street address, street, address 1, address line 1',
    'adres, adresi, ev adresi',
    'anschrift, adresse, straße, straße und hausnummer, rue, adresse postale, dirección, domicilio, calle',
  ],
  addressLine2: ['address 2, address line 2, street 2', 'adres 2', 'adresszusatz, complément d’adresse'],
  postcode: ['postcode, postal code, zip, zip code', 'posta kodu', 'plz, postleitzahl, code postal, código postal, cp'],
  city: ['city, town', 'şehir, il', 'ort, wohnort, stadt, ville, commune, ciudad, localidad, población'],
  region: ['state, province, state province, county', '', 'bundesland, provincia'],
  country: ['country', 'ülke', 'land, pays, país'],
  emergencyContact: [
    'emergency contact',
    'acil durum kişisi',
    'notfallkontakt, contact d’urgence, contacto de emergencia',
  ],
  notes: [
    'notes, note, comments, comment, remarks, staff notes',
    'notlar, not, açıklama',
    'notizen, notiz, bemerkungen, bemerkung, kommentar, remarques, remarque, commentaires, commentaire, notas, observaciones, comentarios',
  ],
  branchId: ['branch id, branch', 'şube, şube kodu', 'filiale, sucursal'],
  status: [
    'status, member status, order status',
    'durum, durumu, üye durumu',
    'mitgliedsstatus, statut, état, estado, situación, statut de la commande',
  ],
  archived: ['archived', 'arşivlendi, arşiv', 'archiviert, archivé, archivado'],
  payerId: [
    'payer id, payer, payer number, payer no, payer member number, payer member no, payer external id, billed to, primary member, primary member id, parent id, head of household',
    'ödeyen, ödeyen üye, ödeyen üye no, veli no',
    'zahler, beitragszahler, payeur, pagador',
  ],
  payerEmail: ['payer email, payer email address, primary member email', 'ödeyen e-posta', ''],
  stripeCustomerId: [
    'stripe customer id, stripe customer, stripe id, pmpro stripe customerid',
    'stripe müşteri no',
    '',
  ],
} as const;

export const MEMBERSHIP_HEADERS = {
  planName: [
    'plan name, membership type, membership plan, membership level, membership plan name, membership name, plan, membership, member type, membership category, level, level name, package, tier, tiers, subscription, subscription plan, subscription name, plan type, membership title, contract name, contract type, product name, product, order items, plan code, type, category',
    'üyelik tipi, üyelik türü, üyelik planı, üyelik paketi, üyelik, üye tipi, üye türü, plan adı, paket, paket adı, abonelik, abonelik tipi, abonelik türü',
    'beitragsart, mitgliedsart, mitgliedschaft, mitgliedschaftsart, beitragsgruppe, beitragsklasse, tarif, formule, type d’adhésion, adhésion, abonnement, type d’abonnement, forfait, catégorie, tipo de socio, tipo de cuota, tipo de membresía, membresía, modalidad, tarifa, categoría',
  ],
  subscriptionStatus: [
    'subscription status, membership status, patron status, subscription state, membership state, plan status',
    'üyelik durumu, abonelik durumu',
    'vertragsstatus, statut de l’adhésion, estado de la membresía',
  ],
  active: ['active, is active, has access', 'aktif, aktif mi', 'aktiv, actif, activo'],
  membershipStartDate: [
    'membership start date, membership start, start date, start, starts, starts on, started, started on, start on, date started, valid from, begin date, begins, activated, period start, term start, contract start, from',
    'üyelik başlangıç tarihi, üyelik başlangıcı, üyelik başlangıç, başlangıç tarihi, başlangıç, başlama tarihi',
    'beginn, vertragsbeginn, startdatum, gültig ab, date de début, début, date d’adhésion, fecha de inicio, inicio, date de la commande',
  ],
  membershipEndDate: [
    'membership end date, membership end, paid through, paid thru, paid until, paid to, paid up to, period end, period ends, term end, end date, end, ends, ends on, expires, expires on, expires at, expiry, expiry date, expiration, expiration date, expire date, membership expiry, membership expires, access expiration, valid until, valid through, valid to, renewal due, renewal date, contract end, until, to',
    'üyelik bitiş tarihi, üyelik bitişi, üyelik bitiş, bitiş tarihi, bitiş, son geçerlilik tarihi, geçerlilik tarihi, yenileme tarihi',
    'bezahlt bis, gültig bis, ende, enddatum, ablauf, ablaufdatum, vertragsende, bis, date de fin, fin, échéance, date d’expiration, valable jusqu’au, fecha de fin, vencimiento, caducidad, válido hasta, pagado hasta, hasta',
  ],
  nextPaymentDate: [
    'next payment date, next payment, next billing date, next bill, next charge, next renewal, next invoice, next due, next payment due, next autopay, renews',
    'sonraki ödeme tarihi, sonraki ödeme',
    'nächste zahlung, nächste fälligkeit, nächste abbuchung, prochain paiement, prochaine échéance, próximo pago, próximo cobro',
  ],
  lastPaymentDate: [
    'last payment date, last charge date, last paid date, last billed date',
    'son ödeme yapılan tarih',
    'letzte zahlung, dernier paiement, último pago',
  ],
  trialEnd: ['trial end, trial ends, trial expires', 'deneme bitişi', ''],
  lastDay: [
    'last day, ended, ended at, ended on, left, left on, date left, leaves on, leaving on, leaving date, termination date, cancels on, cancel at',
    'son gün, ayrılış tarihi, ayrılma tarihi',
    'austritt, austrittsdatum, ausgetreten am, gekündigt zum, kündigung zum, austritt zum, date de départ, date de sortie, date de radiation, fecha de baja',
  ],
  cancelledOn: [
    'cancelled on, canceled on, cancelled at, canceled at, cancelled date, canceled date, cancellation date, date cancelled',
    'iptal tarihi',
    'gekündigt am, kündigungsdatum, kündigung, date de résiliation, fecha de cancelación',
  ],
  cancelAtPeriodEnd: ['cancel at period end', '', ''],
  memberSince: [
    'member since, joined, join date, joined on, date joined, joining date, joined date, registration date, registered, signup date, patronage since, since, subscribed at, created',
    'kayıt tarihi, üyelik tarihi, katılım tarihi, ilk kayıt tarihi',
    'eintritt, eintrittsdatum, mitglied seit, beitritt, beitrittsdatum, membre depuis, adhérent depuis, date d’inscription, fecha de alta, socio desde, fecha de ingreso',
  ],
  membershipPriceAtPurchase: [
    'membership price at purchase, price at purchase, price paid, amount paid, paid amount, fee paid, price, amount, fee, membership fee, membership price, pledge amount, order total, paid, dues, subs, cost, rate',
    'ödenen tutar, ödenen ücret, ödenen, ücret, ücreti, üyelik ücreti, tutar, fiyat, aidat',
    'beitrag, mitgliedsbeitrag, betrag, preis, cotisation, montant, montant tarif, prix, cuota, importe, precio',
  ],
  currency: ['currency, currency code, order currency', 'para birimi, döviz', 'währung, devise, moneda'],
  autoRenew: [
    'auto renew, auto renewal, automatic renewal, auto renews, autopay',
    'otomatik yenileme',
    'automatische verlängerung, renouvellement automatique, renovación automática',
  ],
  planPrice: [
    'plan price, billing amount, recurring amount, recurring price, autopay amount, list price',
    'plan fiyatı, plan ücreti, liste fiyatı',
    '',
  ],
  durationValue: [
    'duration value, cycle number, interval count, billing interval, billing duration, duration, length, term, period',
    'süre, üyelik süresi',
    'dauer, laufzeit, durée, duración',
  ],
  durationType: [
    'duration type, duration unit, cycle period, period type, period unit, interval unit, billing period, billing cycle, interval, frequency, billing frequency, payment frequency, charge frequency',
    'süre birimi, ödeme dönemi',
    'zahlweise, zahlungsweise, zahlungsintervall, zahlungsrhythmus, périodicité, fréquence, periodicidad, frecuencia',
  ],
  lifetime: ['lifetime', 'ömür boyu', 'lebenslang, à vie, vitalicio'],
  commitmentEnd: [
    'commitment end, commitment ends, committed until, minimum term end, minimum term ends',
    'taahhüt bitişi, taahhüt bitiş tarihi, taahhüt sonu',
    'mindestlaufzeit bis, ende der mindestlaufzeit, fin d’engagement, fin de permanencia',
  ],
  noticeDays: ['notice days, days of notice, notice period days', 'ihbar günü', 'kündigungsfrist tage, préavis jours'],
  earlyExitFee: ['early exit fee, early termination fee', 'cayma bedeli', ''],
  stripeSubscriptionId: [
    'stripe subscription id, stripe subscription, subscription transaction id',
    'stripe abonelik no',
    '',
  ],
} as const;

export const HEADERS = { ...PERSON_HEADERS, ...MEMBERSHIP_HEADERS };

export type Field = keyof typeof HEADERS;
export const FIELDS = Object.keys(HEADERS) as Field[];

export const DATE_FIELDS: Field[] = [
  'membershipStartDate',
  'membershipEndDate',
  'nextPaymentDate',
  'lastPaymentDate',
  'trialEnd',
  'lastDay',
  'cancelledOn',
  'memberSince',
  'commitmentEnd',
  'dateOfBirth',
];
export const AMOUNT_FIELDS: Field[] = ['membershipPriceAtPurchase', 'planPrice', 'earlyExitFee'];

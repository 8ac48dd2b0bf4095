import { defineWording, plural } from '../../wording/language.ts';

/** Each cause has what was assumed, and the remedy. */
export const useAssumptionWording = defineWording({
  en: {
    title: 'What was assumed',
    rows: (count: number) => plural(count, 'row'),
    lines: (count: number): string => (count === 1 ? 'Line' : 'Lines'),
    statusWords: 'Status words',
    unknownWord: 'Choose a meaning',
    causes: {
      UNREAD_COLUMN: ['A column that may matter was not read', 'Choose what it holds under Columns.'],
      ASSUMED_END: [
        'The paid-through date is assumed',
        'Add a column of end dates, with “Never” for a membership that has no end.',
      ],
      ASSUMED_LENGTH: [
        'The plan’s length is assumed',
        'Create the plan first, or add a column with its length, such as “1 month”.',
      ],
      ASSUMED_PRICE: [
        'The price is assumed',
        'Add a column with what each member pays, or create the plan with its price first.',
      ],
      ASSUMED_STATUS: [
        'The status is in doubt',
        'Correct the status or the dates, or choose what the word means under Status words.',
      ],
      CANCELLED_WITH_TIME_LEFT: [
        'Cancelled members keep the time they paid for',
        'To end their access at once, choose “Suspended” for the word under Status words.',
      ],
      ASSUMED_FREEZE: [
        'The freeze’s end is assumed',
        'After the import, resume each of these members on the right day.',
      ],
      DEBT_LEFT_BEHIND: ['Debts are not carried over', 'Collect what they owe in your old system.'],
      OTHER_PRICE: [
        'They will renew at another price',
        'To keep their price, give them a plan name of their own in the file.',
      ],
      OTHER_LENGTH: [
        'Your plan of this name has another length, so a second is made',
        'If it is the same plan, correct the length in the file or leave that column out.',
      ],
      NO_PLAN: [
        'They have no plan, and so get no membership',
        'Add a column with each member’s plan, or choose it under Columns.',
      ],
      SECOND_ROW: [
        'One person is on several rows',
        'The current row is used. If they are two people, give each a member number.',
      ],
      ASSUMED_NAME: ['The name is assumed', 'Add the name to the file, or remove the row if it is nobody.'],
      VALUE_LEFT_OUT: [
        'A detail could not be read, and is left out',
        'Correct the cell, or enter it on the member’s page afterwards.',
      ],
      NOT_A_MEMBER: ['Totals and headings are skipped', 'If one is a member, give the row an email or a plan.'],
    },
    meanings: {
      ACTIVE: 'Active',
      TRIAL: 'On trial',
      PAST_DUE: 'Late paying, goes by the dates',
      PAUSED: 'Frozen',
      CANCELLED: 'Cancelled, keeps paid time',
      EXPIRED: 'Ended, no access',
      INACTIVE: 'Inactive, no access',
      SUSPENDED: 'Suspended, no access',
      DEBT: 'In debt, no access',
      PENDING: 'Not yet a member',
      ARCHIVED: 'Archived',
    },
  },
  tr: {
    title: 'Varsayımlar',
    rows: (count) => `${count} satır`,
    lines: (count) => (count === 1 ? 'Satır' : 'Satırlar'),
    statusWords: 'Durum sözcükleri',
    unknownWord: 'Anlamını seçin',
    causes: {
      UNREAD_COLUMN: ['Önemli olabilecek bir sütun okunmadı', 'Ne içerdiğini Sütunlar bölümünden seçin.'],
      ASSUMED_END: ['Bitiş tarihi varsayıldı', 'Bitiş tarihi sütunu ekleyin; bitmeyen üyeliklere “Süresiz” yazın.'],
      ASSUMED_LENGTH: ['Plan süresi varsayıldı', 'Önce planı oluşturun veya “1 ay” gibi bir süre sütunu ekleyin.'],
      ASSUMED_PRICE: [
        'Ücret varsayıldı',
        'Üyelerin ödediği tutarı içeren bir sütun ekleyin veya planı önce fiyatıyla oluşturun.',
      ],
      ASSUMED_STATUS: [
        'Durum belirsiz',
        'Durumu veya tarihleri düzeltin ya da anlamını Durum sözcükleri bölümünden seçin.',
      ],
      CANCELLED_WITH_TIME_LEFT: [
        'İptal edenler ödedikleri süreyi kullanır',
        'Erişimi hemen bitirmek için Durum sözcükleri bölümünde “Askıda” seçin.',
      ],
      ASSUMED_FREEZE: ['Dondurmanın bitişi varsayıldı', 'Aktarımdan sonra bu üyelikleri doğru günde yeniden başlatın.'],
      DEBT_LEFT_BEHIND: ['Borçlar aktarılmaz', 'Borçlarını eski sisteminizde tahsil edin.'],
      OTHER_PRICE: [
        'Başka bir fiyatla yenilenecekler',
        'Fiyatlarını korumak için dosyada onlara ayrı bir plan adı verin.',
      ],
      OTHER_LENGTH: [
        'Bu addaki planınızın süresi farklı; ikinci bir plan oluşturulur',
        'Aynı plansa dosyadaki süreyi düzeltin veya o sütunu aktarmayın.',
      ],
      NO_PLAN: [
        'Planları olmadığı için üyeliksiz aktarılırlar',
        'Bir plan sütunu ekleyin veya Sütunlar bölümünden seçin.',
      ],
      SECOND_ROW: [
        'Aynı kişi birden çok satırda',
        'Güncel satır kullanılır. İki ayrı kişiyse her birine üye numarası verin.',
      ],
      ASSUMED_NAME: ['Ad varsayıldı', 'Adı dosyaya ekleyin; satır bir kişi değilse silin.'],
      VALUE_LEFT_OUT: [
        'Okunamayan bir bilgi aktarılmaz',
        'Hücreyi düzeltin veya bilgiyi sonra üyenin sayfasından girin.',
      ],
      NOT_A_MEMBER: ['Toplam ve başlık satırları atlanır', 'Satır bir üyeyse e-posta veya plan ekleyin.'],
    },
    meanings: {
      ACTIVE: 'Aktif',
      TRIAL: 'Denemede',
      PAST_DUE: 'Ödemesi gecikmiş, tarihlere göre',
      PAUSED: 'Dondurulmuş',
      CANCELLED: 'İptal, ödenen süre geçerli',
      EXPIRED: 'Bitmiş, erişim yok',
      INACTIVE: 'Pasif, erişim yok',
      SUSPENDED: 'Askıda, erişim yok',
      DEBT: 'Borçlu, erişim yok',
      PENDING: 'Henüz üye değil',
      ARCHIVED: 'Arşivlendi',
    },
  },
});

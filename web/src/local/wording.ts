import { defineWording, plural } from '../wording/language.ts';

export const useLocalWording = defineWording({
  en: {
    signInLead: 'This is a local demo: there are no passwords, and no real money moves.',
    samplePeople: 'Sample people',
    anyoneElse: 'Anyone else',
    email: 'Email',
    emailHint: 'A new address can sign up and join.',
    demo: 'Demo controls',
    clock: 'Demo clock:',
    moving: 'Moving…',
    forward: (days: number) => `+${plural(days, 'day')}`,
    inbox: 'Mail',
    sentTo: 'Sent to',
    sentToHint: (count: number) => `The latest ${count} are shown. Leave it empty for everyone’s.`,
    noMail: 'No mail yet',
  },
  tr: {
    signInLead: 'Bu yerel bir demodur: parola yoktur, gerçek para kullanılmaz.',
    samplePeople: 'Örnek kişiler',
    anyoneElse: 'Başka biri',
    email: 'E-posta',
    emailHint: 'Yeni bir adresle kaydolup üye olabilirsiniz.',
    demo: 'Demo araçları',
    clock: 'Demo saati:',
    moving: 'İlerliyor…',
    forward: (days) => `+${days} gün`,
    inbox: 'Posta',
    sentTo: 'Alıcı',
    sentToHint: (count) => `Son ${count} ileti gösterilir. Tümü için boş bırakın.`,
    noMail: 'Henüz ileti yok',
  },
});

import { defineWording } from '../../wording/language.ts';

export const useComparisonWording = defineWording({
  en: {
    comparison: 'The two plans compared',
    now: 'Now',
    next: 'New',
    price: 'Price',
    yes: 'Yes',
    no: 'No',
    overAYear: 'over a year',
    samePrice: 'The two plans have the same price.',
    more: (amount: string, span: string) => `The new plan is ${amount} more ${span}.`,
    less: (amount: string, span: string) => `The new plan is ${amount} less ${span}.`,
    renewOn: 'Plan to renew on',
  },
  tr: {
    comparison: 'İki planın karşılaştırması',
    now: 'Şimdi',
    next: 'Yeni',
    price: 'Fiyat',
    yes: 'Var',
    no: 'Yok',
    overAYear: 'bir yılda',
    samePrice: 'İki planın fiyatı aynı.',
    more: (amount, span) => `Yeni plan ${span} ${amount} daha pahalı.`,
    less: (amount, span) => `Yeni plan ${span} ${amount} daha ucuz.`,
    renewOn: 'Yenilenecek plan',
  },
});

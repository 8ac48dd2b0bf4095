import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member, Schemas } from '../../api/types.ts';
import { Card } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { defineWording } from '../../wording/language.ts';
import { byId } from '../parts/typed-values.ts';

const useWording = defineWording({
  en: {
    balance: 'Balance',
    payment: (day: string) => `Left from the payment of ${day}`,
    OPENING: 'Imported, or from before payments were traced. It cannot be refunded',
    CARRIED: 'Carried over, to be paid',
    atStripe: 'kept at Stripe',
    credit: (currency: string) => `Credit for the next invoice in ${currency}`,
    owed: (currency: string) => `Added to the next invoice in ${currency}`,
  },
  tr: {
    balance: 'Bakiye',
    payment: (day) => `${day} tarihli ödemeden kalan`,
    OPENING: 'İçe aktarılan veya ödemeler izlenmeden önceki tutar. İade edilemez',
    CARRIED: 'Devreden borç',
    atStripe: 'Stripe’ta tutuluyor',
    credit: (currency) => `Sonraki ${currency} faturasından düşülecek`,
    owed: (currency) => `Sonraki ${currency} faturasına eklenecek`,
  },
});

function Sources({ ledger: { currency, balance, credits } }: { ledger: Schemas['Ledger'] }) {
  const t = useWording();
  const { date, money } = useFormats();
  return (
    <dl className="lines">
      {credits.map(({ source, amount, invoiceId, paidAt, atStripe }) => (
        <div key={`${source} ${invoiceId} ${atStripe}`}>
          <dt>
            {source === 'PAYMENT' ? t.payment(paidAt ? date(paidAt) : '–') : t[source]}
            {atStripe && ` (${t.atStripe})`}
          </dt>
          <dd>{money(amount, currency)}</dd>
        </div>
      ))}
      <div className="total">
        <dt>{balance < 0 ? t.owed(currency) : t.credit(currency)}</dt>
        <dd>{money(Math.abs(balance), currency)}</dd>
      </div>
    </dl>
  );
}

/** What the balance came from, in each currency that has one. The ledger also knows of credit that Stripe keeps. */
export function Balance({ member: { id } }: { member: Member }) {
  const t = useWording();
  const ledgers = useQuery(['staff-ledger', id], async () => {
    const { data } = await call(api.GET('/members/{id}/ledger', byId(id)));
    return data.filter(({ credits }) => credits.length > 0);
  });
  if (!ledgers.error && !ledgers.data?.length) return null;
  return (
    <Card title={t.balance}>
      <Loaded query={ledgers}>{(all) => all.map((one) => <Sources key={one.currency} ledger={one} />)}</Loaded>
    </Card>
  );
}

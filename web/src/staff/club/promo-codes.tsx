import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useToday } from '../parts/club-queries.ts';
import { useStaffWording } from '../wording.ts';
import { PromoDialog } from './promo-dialog.tsx';
import { usePromoWording } from './promo-wording.ts';

export function PromoCodes() {
  const t = { ...useStaffWording(), ...usePromoWording() };
  const { date, money, percent } = useFormats();
  const today = useToday().data ?? '';
  const codes = usePages(['staff-promo-codes'], (cursor) =>
    call(api.GET('/promo-codes', { params: { query: { cursor } } })),
  );
  const columns: Column<Schemas['PromoCode']>[] = [
    { header: t.code, cell: ({ code }) => <strong>{code}</strong> },
    {
      header: t.discount,
      cell: ({ amountOff, currency, percentOff, duration }) => (
        <>
          {amountOff && currency ? money(amountOff, currency) : percent(percentOff ?? 0)}
          <small>{t.durations[duration]}</small>
        </>
      ),
    },
    {
      header: t.uses,
      cell: ({ redemptions, maxRedemptions }) => (maxRedemptions ? `${redemptions} / ${maxRedemptions}` : redemptions),
    },
    { header: t.expiresOn, cell: ({ expiresOn }) => expiresOn && date(expiresOn) },
    {
      header: t.status,
      cell: ({ active, expiresOn }) => (
        <StatusBadge status={!active ? 'INACTIVE' : expiresOn && expiresOn < today ? 'EXPIRED' : 'ACTIVE'} />
      ),
    },
    { header: t.actions, kind: 'actions', cell: (promo) => <PromoDialog promo={promo} /> },
  ];
  return (
    <Page title={t.promoCodes} actions={<PromoDialog />}>
      <div className="card">
        <PagedTable
          label={t.promoCodes}
          columns={columns}
          query={codes}
          empty={<Empty title={t.none}>{t.noneAdvice}</Empty>}
        />
      </div>
    </Page>
  );
}

import { api } from '../../api/client.ts';
import type { Schemas, Tenant } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { amountOf } from '../../ui/amount.ts';
import { AmountField, CheckField, SelectField, TextField } from '../../ui/fields.tsx';
import type { FormState } from '../../ui/form.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { useAllPlans } from '../parts/club-queries.ts';
import {
  amountAsText,
  asText,
  byId,
  changesBetween,
  optionsOf,
  percentOf,
  textOrNull,
  wholeOrNull,
} from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { usePromoWording } from './promo-wording.ts';

type PromoCode = Schemas['PromoCode'];

const draftOf = (promo: Partial<PromoCode>, tenant: Tenant) => ({
  code: asText(promo.code),
  kind: promo.amountOff ? ('amount' as const) : ('percent' as const),
  percentOff: asText(promo.percentOff),
  amountOff: amountAsText(promo.amountOff),
  currency: asText(promo.currency ?? tenant.defaultCurrency),
  duration: promo.duration ?? 'ONCE',
  expiresOn: asText(promo.expiresOn),
  maxRedemptions: asText(promo.maxRedemptions),
  maxPerMember: asText(promo.maxPerMember),
  planIds: promo.planIds ?? [],
  active: promo.active ?? true,
});

type Draft = ReturnType<typeof draftOf>;

const bodyOf = ({ kind, ...draft }: Draft) => ({
  ...draft,
  percentOff: kind === 'percent' ? percentOf(draft.percentOff, 'percentOff') : null,
  amountOff: kind === 'amount' ? amountOf(draft.amountOff, 'amountOff') : null,
  currency: kind === 'amount' ? draft.currency.trim().toUpperCase() : null,
  expiresOn: textOrNull(draft.expiresOn),
  maxRedemptions: wholeOrNull(draft.maxRedemptions, 'maxRedemptions', 1, 1_000_000),
  maxPerMember: wholeOrNull(draft.maxPerMember, 'maxPerMember', 1, 1000),
  planIds: draft.planIds.length > 0 ? draft.planIds : null,
});

function PromoFields({ form: { field, values, set } }: { form: FormState<Draft> }) {
  const t = { ...useStaffWording(), ...usePromoWording() };
  const plans = useAllPlans();
  const { planIds } = values;
  const tick = (id: string, ticked: boolean) =>
    set({ planIds: ticked ? [...planIds, id] : planIds.filter((each) => each !== id) });
  return (
    <>
      <TextField {...field('code')} label={t.code} autoComplete="off" required />
      <div className="row">
        <SelectField {...field('kind')} label={t.discount} options={optionsOf(t.kinds)} />
        {values.kind === 'percent' ? (
          <AmountField {...field('percentOff')} label={t.percentOff} required />
        ) : (
          <>
            <AmountField {...field('amountOff')} label={t.amountOff} required />
            <TextField {...field('currency')} label={t.currency} maxLength={3} required />
          </>
        )}
        <SelectField {...field('duration')} label={t.duration} options={optionsOf(t.durations)} />
        <TextField {...field('expiresOn')} type="date" label={t.optional(t.expiresOn)} />
        <TextField {...field('maxRedemptions')} label={t.maxRedemptions} hint={t.noLimit} inputMode="numeric" />
        <TextField {...field('maxPerMember')} label={t.maxPerMember} hint={t.noLimit} inputMode="numeric" />
      </div>
      <details>
        <summary>
          {t.plans} {planIds.length > 0 && `(${planIds.length})`}
        </summary>
        <p className="muted">{t.plansHint}</p>
        <Loaded query={plans}>
          {(all) =>
            all.map(({ id, name }) => (
              <CheckField
                key={id}
                name={id}
                label={name}
                value={planIds.includes(id)}
                onChange={(ticked) => tick(id, ticked)}
              />
            ))
          }
        </Loaded>
      </details>
      <CheckField {...field('active')} label={t.active} />
    </>
  );
}

/** Edits the code that is given, or makes a new one. */
export function PromoDialog({ promo }: { promo?: PromoCode }) {
  const t = { ...useStaffWording(), ...usePromoWording() };
  const initial = draftOf(promo ?? {}, useSession().tenant);
  const save = (draft: Draft) =>
    promo
      ? api.PATCH('/promo-codes/{id}', { ...byId(promo.id), body: changesBetween(bodyOf(initial), bodyOf(draft)) })
      : api.POST('/promo-codes', { body: bodyOf(draft) });
  return (
    <ActionDialog
      label={promo ? t.edit : t.newCode}
      about={promo?.code}
      variant={promo ? 'quiet' : 'primary'}
      submitLabel={t.save}
      initial={initial}
      fieldOfCode={{ PROMO_CODE_EXISTS: 'code' }}
      onSubmit={save}
    >
      {(form) => <PromoFields form={form} />}
    </ActionDialog>
  );
}

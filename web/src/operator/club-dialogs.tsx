import { api, call } from '../api/client.ts';
import type { Tenant } from '../api/types.ts';
import { ActionDialog } from '../staff/parts/action-dialog.tsx';
import { LanguageField, TimeZoneField } from '../staff/parts/club-fields.tsx';
import { byId, changesBetween, optionsOf } from '../staff/parts/typed-values.ts';
import { Banner } from '../ui/banner.tsx';
import { CheckField, type FieldProps, RadioField, TextField } from '../ui/fields.tsx';
import { useLanguage } from '../wording/language.ts';
import { AccountCheck } from './account-check.tsx';
import { useOperatorWording } from './wording.ts';

type Features = Tenant['features'];
/** `self`, null, or a connected account's id as far as it has been typed. */
type Account = string | null;

function AccountField({ value, onChange, error, name }: Omit<FieldProps<Account>, 'label'>) {
  const t = useOperatorWording();
  const kind = value === null ? 'none' : value === 'self' ? 'self' : 'connected';
  return (
    <>
      <RadioField
        name={kind === 'connected' ? 'accountKind' : name}
        label={t.stripeAccount}
        options={optionsOf(t.accounts)}
        value={kind as keyof typeof t.accounts}
        error={kind === 'connected' ? undefined : error}
        onChange={(chosen) => onChange({ none: null, self: 'self', connected: '' }[chosen])}
      />
      {kind === 'connected' && (
        <TextField
          name={name}
          label={t.accountId}
          hint={t.accountIdHint}
          value={value ?? ''}
          error={error}
          onChange={onChange}
          required
        />
      )}
    </>
  );
}

function FeaturesField({ value, onChange }: Pick<FieldProps<Features>, 'value' | 'onChange'>) {
  const t = useOperatorWording();
  return (
    <fieldset className="field">
      <legend>{t.features}</legend>
      {optionsOf(t.featureNames).map(({ value: feature, label }) => (
        <CheckField
          key={feature}
          name={feature}
          label={label}
          value={value.includes(feature)}
          onChange={(on) => onChange(on ? [...value, feature] : value.filter((other) => other !== feature))}
        />
      ))}
    </fieldset>
  );
}

const slugOf = (name: string) =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ı', 'i')
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, 63)
    .replace(/^-|-$/g, '');

const fieldOfCode = { STRIPE_ACCOUNT_TAKEN: 'stripeAccountId' } as const;

export function NewClub({ ownIsFree, onSaved }: { ownIsFree: boolean; onSaved(id: string): void }) {
  const t = useOperatorWording();
  const initial = {
    name: '',
    id: '',
    ownerEmail: '',
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    locale: useLanguage(),
    stripeAccountId: (ownIsFree ? 'self' : null) as Account,
  };
  return (
    <ActionDialog
      variant="primary"
      label={t.newClub}
      submitLabel={t.create}
      notice={t.created}
      initial={initial}
      fieldOfCode={{ ...fieldOfCode, TENANT_EXISTS: 'id' }}
      onSubmit={async (body) => onSaved((await call(api.POST('/tenants', { body }))).id)}
    >
      {({ field, values, set }) => (
        <>
          <TextField
            {...field('name')}
            label={t.name}
            maxLength={100}
            required
            onChange={(name) => set({ name, ...(values.id === slugOf(values.name) && { id: slugOf(name) }) })}
          />
          <TextField {...field('id')} label={t.id} hint={t.idHint} maxLength={63} autoCapitalize="none" required />
          <TextField {...field('ownerEmail')} label={t.ownerEmail} hint={t.ownerEmailHint} type="email" required />
          <div className="row">
            <TimeZoneField {...field('timeZone')} label={t.timeZone} />
            <LanguageField {...field('locale')} label={t.language} />
          </div>
          <AccountField {...field('stripeAccountId')} />
        </>
      )}
    </ActionDialog>
  );
}

export function EditClub({ club, onSaved }: { club: Tenant; onSaved(id: string): void }) {
  const t = useOperatorWording();
  const initial = { stripeAccountId: club.stripeAccountId ?? null, features: club.features };
  async function save(values: typeof initial) {
    await api.PATCH('/tenants/{id}', { ...byId(club.id), body: changesBetween(initial, values) });
    onSaved(club.id);
  }
  return (
    <ActionDialog
      variant="quiet"
      label={t.edit}
      about={club.name}
      submitLabel={t.save}
      initial={initial}
      fieldOfCode={fieldOfCode}
      onSubmit={save}
    >
      {({ field, values }) => (
        <>
          <AccountField {...field('stripeAccountId')} />
          {values.stripeAccountId === initial.stripeAccountId ? (
            <AccountCheck club={club} />
          ) : (
            initial.stripeAccountId && <Banner tone="warning">{t.cardsStayBehind}</Banner>
          )}
          <FeaturesField {...field('features')} />
        </>
      )}
    </ActionDialog>
  );
}

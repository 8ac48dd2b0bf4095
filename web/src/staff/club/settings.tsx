import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useSession } from '../../session/session.ts';
import { AmountField, CheckField, SelectField, TextArea, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { announce } from '../parts/action-dialog.tsx';
import { CurrencyField, LanguageField, TimeZoneField } from '../parts/club-fields.tsx';
import { LeaveGuard } from '../parts/leave-guard.tsx';
import { changesBetween, optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { ColourField, LogoField } from './brand-fields.tsx';
import { DebitSchemes } from './debit-schemes.tsx';
import { FamilyDiscounts } from './family-discounts.tsx';
import { LoyaltyTiers } from './loyalty-tiers.tsx';
import { bodyOf, type Draft, draftOf } from './settings-draft.ts';
import { useSettingsWording } from './settings-wording.ts';

export function Settings() {
  const t = { ...useStaffWording(), ...useSettingsWording() };
  const { tenant } = useSession();
  const [stored, setStored] = useState(() => draftOf(tenant));
  const form = useForm(stored);
  const field = <Name extends keyof Draft & keyof typeof t>(name: Name) => ({ ...form.field(name), label: t[name] });
  const timings = optionsOf(t.timings);

  async function save(draft: Draft) {
    await announce(api.PATCH('/tenant', { body: changesBetween(bodyOf(stored), bodyOf(draft)) }), t.saved);
    setStored(draft);
  }

  return (
    <Page title={t.settings} narrow>
      {JSON.stringify(form.values) !== JSON.stringify(stored) && <LeaveGuard />}
      <Form form={form} submitLabel={t.save} onSubmit={save}>
        <Card title={t.club}>
          <TextField {...field('name')} required />
          <div className="row">
            <TimeZoneField {...field('timeZone')} />
            <LanguageField {...field('locale')} />
          </div>
          <div className="row">
            <TextField {...field('replyToEmail')} type="email" />
            <TextField {...field('termsUrl')} type="url" />
          </div>
          <CheckField {...field('selfSignup')} />
        </Card>
        <Card title={t.look}>
          <LogoField />
          <ColourField {...field('brandColor')} />
        </Card>
        <Card title={t.invoices}>
          <div className="row">
            <CurrencyField {...field('defaultCurrency')} />
            <AmountField {...field('taxRatePercent')} required />
          </div>
          <div className="row">
            <TextField {...field('taxId')} />
            <TextField {...field('invoicePrefix')} hint={t.invoicePrefixHint} maxLength={20} />
          </div>
          <TextArea {...field('address')} />
        </Card>
        <Card title={t.renewals}>
          <div className="row">
            <TextField {...field('gracePeriodDays')} inputMode="numeric" required />
            <TextField {...field('renewalWindowDays')} inputMode="numeric" required />
          </div>
          <CheckField {...field('allowEarlyRenewal')} />
          <div className="row">
            <TextField {...field('retryDays')} hint={t.retryDaysHint} />
            <SelectField {...field('afterFinalFailure')} options={optionsOf(t.outcomes)} />
          </div>
        </Card>
        <Card title={t.debits}>
          <DebitSchemes {...form.field('paymentMethods')} />
        </Card>
        <Card title={t.planChanges}>
          <div className="row">
            <SelectField {...field('downgradeTiming')} options={timings} />
            <SelectField {...field('longerCycleTiming')} options={timings} />
            <SelectField {...field('shorterCycleTiming')} options={timings} />
          </div>
        </Card>
        <Card title={t.loyalty}>
          <LoyaltyTiers {...form.field('loyaltyTiers')} />
        </Card>
        <Card title={t.families}>
          <FamilyDiscounts {...form.field('familyDiscounts')} />
        </Card>
        <Card title={t.websites}>
          <TextArea {...field('allowedOrigins')} hint={t.allowedOriginsHint} />
        </Card>
      </Form>
    </Page>
  );
}

import { LinkButton } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';
import { useFamilyWording } from './wording.ts';

export default function NotInFamily() {
  const t = useFamilyWording();
  return (
    <Page title={t.notInFamily} lead={t.notInFamilyAdvice} narrow>
      <div className="actions">
        <LinkButton href="/membership/manage">{t.ownPage}</LinkButton>
      </div>
    </Page>
  );
}

import { LinkButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { useShellWording } from './wording.ts';

export function NotFound() {
  const t = useShellWording();
  return (
    <Page title={t.notFound} lead={t.notFoundLead} narrow>
      <div className="actions">
        <LinkButton href="/">{t.home}</LinkButton>
      </div>
    </Page>
  );
}

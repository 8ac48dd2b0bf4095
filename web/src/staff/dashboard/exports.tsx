import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { saveExport } from '../parts/save-export.ts';
import { useDashboardWording } from './wording.ts';

export function Exports() {
  const t = useDashboardWording();
  return (
    <Card title={t.exports}>
      <p className="muted">{t.exportsNote}</p>
      <div className="actions">
        <Button onClick={() => saveExport('members')}>{t.exportMembers}</Button>
        <Button onClick={() => saveExport('invoices')}>{t.exportInvoices}</Button>
      </div>
    </Card>
  );
}

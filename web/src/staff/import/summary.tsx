import { Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import type { Import } from './upload.ts';
import { useImportWording } from './wording.ts';

export function Summary({ summary }: Pick<Import, 'summary'>) {
  const { counts } = useImportWording();
  const { number } = useFormats();
  return (
    <Facts items={(['create', 'skip', 'error'] as const).map((action) => [counts[action], number(summary[action])])} />
  );
}

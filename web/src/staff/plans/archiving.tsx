import { api } from '../../api/client.ts';
import type { Plan } from '../../api/types.ts';
import { Button, type Variant } from '../../ui/button.tsx';
import { ActionDialog, announce } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { usePlanListWording } from './wording.ts';

export function ArchiveOrRestore({ plan, variant }: { plan: Plan; variant?: Variant }) {
  const { id, name, status, activeMemberCount } = plan;
  const t = usePlanListWording();
  const request = { ...byId(id), body: {} };
  const restore = () => announce(api.POST('/membership-plans/{id}/restore', request), t.restored);
  const archive = () => api.POST('/membership-plans/{id}/archive', request);
  return status === 'ARCHIVED' ? (
    <Button variant={variant} aria-label={`${t.restore}: ${name}`} onClick={restore}>
      {t.restore}
    </Button>
  ) : (
    <ActionDialog
      variant={variant}
      label={t.archive}
      about={name}
      initial={{}}
      danger
      notice={t.archived}
      onSubmit={archive}
    >
      {() => (
        <>
          <strong>{activeMemberCount > 0 ? t.touches(activeMemberCount) : t.touchesNobody}</strong>
          <p>{t.archiveImpact}</p>
        </>
      )}
    </ActionDialog>
  );
}

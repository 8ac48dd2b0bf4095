import { useState } from 'react';
import { useLocation, useParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { ActionDialog, announce } from '../parts/action-dialog.tsx';
import { More } from '../parts/more.tsx';
import { ShownOnce } from '../parts/shown-once.tsx';
import { byId } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { Deliveries } from './deliveries.tsx';
import { EndpointDialog } from './endpoint-dialog.tsx';
import { useWebhookWording } from './wording.ts';

const LIST = '/staff/webhooks';

function Endpoint({ endpoint }: { endpoint: Schemas['WebhookEndpoint'] }) {
  const t = { ...useCommonWording(), ...useStaffWording(), ...useWebhookWording() };
  const [, navigate] = useLocation();
  const [secret, setSecret] = useState<string | null>(null);
  const { id, url, events, enabled, disabledReason } = endpoint;
  const edit = (body: Partial<Pick<typeof endpoint, 'url' | 'events' | 'enabled'>>) =>
    api.PATCH('/webhook-endpoints/{id}', { ...byId(id), body });
  const rotate = async () =>
    setSecret((await call(api.POST('/webhook-endpoints/{id}/rotate-secret', byId(id)))).secret);
  const remove = () => api.DELETE('/webhook-endpoints/{id}', byId(id)).then(() => navigate(LIST));
  const switchOn = (
    <Button variant="primary" onClick={() => announce(edit({ enabled: true }), t.saved)}>
      {t.switchOn}
    </Button>
  );
  return (
    <>
      {disabledReason && (
        <Banner tone="warning" title={t.disabledReasons[disabledReason]} actions={switchOn}>
          {t.switchOffImpact}
        </Banner>
      )}
      {secret && <ShownOnce title={t.secretShownOnce} secret={secret} />}
      <div className="card">
        <p>
          <code>{url}</code>
        </p>
        <p className="muted">{events?.join(', ') ?? t.everyEvent}</p>
        <div className="actions">
          {enabled && (
            <Button
              variant="primary"
              onClick={() => announce(api.POST('/webhook-endpoints/{id}/test', byId(id)), t.queued)}
            >
              {t.sendTest}
            </Button>
          )}
          <EndpointDialog label={t.edit} submitLabel={t.save} settings={endpoint} save={edit} />
          <More about={t.endpoint}>
            <ActionDialog label={t.rotate} initial={{}} onSubmit={rotate}>
              {() => <p>{t.rotateImpact}</p>}
            </ActionDialog>
            {enabled && (
              <ActionDialog label={t.switchOff} initial={{}} onSubmit={() => edit({ enabled: false })}>
                {() => <p>{t.switchOffImpact}</p>}
              </ActionDialog>
            )}
            <ActionDialog label={t.deleteEndpoint} danger initial={{}} onSubmit={remove}>
              {() => <p>{t.deleteImpact}</p>}
            </ActionDialog>
          </More>
        </div>
      </div>
      <Deliveries endpoint={endpoint} />
    </>
  );
}

export function EndpointPage() {
  const t = useWebhookWording();
  const { id } = useParams<{ id: string }>();
  const endpoint = useQuery(['webhook-endpoint', id], () => call(api.GET('/webhook-endpoints/{id}', byId(id))));
  const back = <LinkButton href={LIST}>{t.allEndpoints}</LinkButton>;
  return (
    <Page title={t.endpoint} actions={back}>
      <Loaded query={endpoint}>{(found) => <Endpoint endpoint={found} />}</Loaded>
    </Page>
  );
}

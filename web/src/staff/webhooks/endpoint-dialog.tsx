import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { invalidField } from '../../api/error.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { type FieldProps, RadioField, TextField } from '../../ui/fields.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useLanguage } from '../../wording/language.ts';
import { ActionDialog, type Opener } from '../parts/action-dialog.tsx';
import { useWebhookWording } from './wording.ts';

type EventType = Schemas['WebhookEventType'];
type Settings = Pick<Schemas['WebhookEndpoint'], 'url' | 'events'>;

/** Types go by their names in the API, since those are what the other system asks for. */
function EventTypes({ value, onChange, error }: Omit<FieldProps<EventType[]>, 'label'>) {
  const t = useWebhookWording();
  const language = useLanguage();
  const [sought, setSought] = useState('');
  const types = useQuery(['webhook-event-types'], async () => (await call(api.GET('/webhook-event-types'))).data);
  const words = sought.toUpperCase().split(/[\s_]+/);
  const toggle = (type: EventType) =>
    onChange(value.includes(type) ? value.filter((one) => one !== type) : [...value, type]);
  return (
    <>
      <TextField
        name="events"
        type="search"
        label={t.findType}
        hint={t.eventCount(value.length)}
        error={error}
        value={sought}
        onChange={setSought}
      />
      <Loaded query={types}>
        {(all) => (
          <fieldset className="field event-types" aria-label={t.events}>
            {all
              .filter(({ type, description }) =>
                words.every((word) => `${type} ${description}`.toUpperCase().includes(word)),
              )
              .map(({ type, description }) => (
                <label key={type} className="check" lang="en">
                  <input type="checkbox" checked={value.includes(type)} onChange={() => toggle(type)} />
                  <span>
                    {type} {language === 'en' && <small className="muted">{description}</small>}
                  </span>
                </label>
              ))}
          </fieldset>
        )}
      </Loaded>
    </>
  );
}

interface Props extends Opener {
  submitLabel: string;
  settings?: Settings;
  save(settings: Settings): Promise<unknown>;
}

export function EndpointDialog({ settings = { url: '', events: null }, save, ...dialog }: Props) {
  const t = useWebhookWording();
  const initial = { url: settings.url, takes: settings.events ? 'CHOSEN' : 'ALL', events: settings.events ?? [] };
  async function submit({ url, takes, events }: typeof initial) {
    if (takes === 'CHOSEN' && events.length === 0) throw invalidField('events', t.chooseOne);
    await save({ url, events: takes === 'ALL' ? null : events });
  }
  const options = [
    { value: 'ALL', label: t.everyEvent },
    { value: 'CHOSEN', label: t.chosenEvents },
  ];
  return (
    <ActionDialog {...dialog} initial={initial} onSubmit={submit}>
      {({ field, values }) => (
        <>
          <TextField {...field('url')} label={t.url} hint={t.urlHint} inputMode="url" autoComplete="off" required />
          <RadioField {...field('takes')} label={t.events} options={options} />
          {values.takes === 'CHOSEN' && <EventTypes {...field('events')} />}
        </>
      )}
    </ActionDialog>
  );
}

import { use, useState } from 'react';
import { useQuery } from '../api/queries.ts';
import { SessionContext } from '../session/session.ts';
import { Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useFormats } from '../wording/formats.ts';
import { local } from './local-routes.ts';
import { useLocalWording } from './wording.ts';

interface Mail {
  to: string;
  subject: string;
  text: string;
  at: string;
}

const SHOWN = 50;

async function readMail() {
  await local('/settle', {});
  return (await local<{ data: Mail[] }>('/mail')).data.map((mail, id) => ({ ...mail, id })).reverse();
}

/** A mail's text, in which only links to this app are links. */
const withLinks = (text: string) =>
  [...text.matchAll(/\S+|\s+/g)].map(({ 0: part, index }) => {
    const url = URL.parse(part);
    return url?.port === location.port && url.pathname.match(/^\/(membership|staff)\b/) ? (
      <a key={index} href={url.pathname + url.search}>
        {part}
      </a>
    ) : (
      part
    );
  });

export function Inbox({ onClose }: { onClose(): void }) {
  const t = useLocalWording();
  const { dateTime } = useFormats();
  const [to, setTo] = useState(use(SessionContext)?.member?.email ?? '');
  const [openId, setOpenId] = useState<number | null>(null);
  const query = useQuery(['local-mail'], readMail);
  const data = query.data?.filter((mail) => mail.to.includes(to.trim().toLowerCase())).slice(0, SHOWN);
  return (
    <Dialog title={t.inbox} onClose={onClose}>
      <TextField name="to" type="search" label={t.sentTo} hint={t.sentToHint(SHOWN)} value={to} onChange={setTo} />
      <Loaded query={{ ...query, data }} empty={<Empty title={t.noMail} />}>
        {(mails) => (
          <div>
            {mails.map((mail) => (
              <details
                key={mail.id}
                name="mail"
                className="mail"
                onToggle={({ newState }) => newState === 'open' && setOpenId(mail.id)}
              >
                <summary>
                  <strong>{mail.subject}</strong>
                  <small className="muted">
                    {mail.to} · {dateTime(mail.at)}
                  </small>
                </summary>
                {openId === mail.id && <p>{withLinks(mail.text)}</p>}
              </details>
            ))}
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}

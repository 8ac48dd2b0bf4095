import { type RefObject, useEffect, useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import { ErrorBanner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { CheckField, TextField } from '../../ui/fields.tsx';
import { fullName } from '../members/profile.tsx';
import { StandingBadge } from '../members/standing.tsx';
import { DialogButton } from '../parts/action-dialog.tsx';
import { useSettled } from '../parts/filters.tsx';
import { Camera } from './camera.tsx';
import { type Arrival, useCheckIn, Verdict } from './verdict.tsx';
import { useTodayWording } from './wording.ts';

const isPass = (text: string) => /^DUES[0-9A-F]{8}/i.test(text);

/** Nobody types this much with no space, so it came from a scanner. */
const looksScanned = (text: string) => /^[^\s@]{20,}$/.test(text);

const find = async (search: string) =>
  (await call(api.GET('/members', { params: { query: { search: search.slice(0, 200), limit: 6 } } }))).data;

/** A scanner types wherever the focus is, and after a payment that is on a button, which its Enter would press. */
function useTypingGoesTo(field: RefObject<HTMLInputElement | null>) {
  useEffect(() => {
    function redirect({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent) {
      const elsewhere = target instanceof Element && target.closest('input:not([type=checkbox]), select, textarea');
      if (elsewhere || ctrlKey || metaKey || altKey || document.querySelector('dialog[open]')) return;
      if (/^\S$/u.test(key)) field.current?.focus();
    }
    addEventListener('keydown', redirect);
    return () => removeEventListener('keydown', redirect);
  }, [field]);
}

/** One field for the scanner and the keyboard. It is emptied and focused again after each person. */
export function Door({ field }: { field: RefObject<HTMLInputElement | null> }) {
  const t = useTodayWording();
  const desk = useCheckIn();
  useTypingGoesTo(field);
  const [typed, setTyped] = useState('');
  const [isClass, setIsClass] = useState(false);
  const [undecided, setUndecided] = useState<string | null>(null);
  const [error, setError] = useState<unknown>(null);
  const text = typed.trim();
  const search = useSettled(text);
  const matches = useQuery(search && !isPass(search) ? ['staff-door', search] : null, () => find(search));

  function admit(arrival: Arrival) {
    setError(null);
    field.current?.focus();
    return desk.checkIn({ ...arrival, spendCredit: isClass }).catch(setError);
  }

  async function enter() {
    setTyped('');
    setUndecided(null);
    desk.clear();
    if (isPass(text)) return admit({ pass: text });
    const found = await find(text);
    const [only, ...others] = found;
    const member =
      others.length === 0 ? only : found.find(({ externalId }) => externalId?.toLowerCase() === text.toLowerCase());
    if (member) return admit({ memberId: member.id });
    if (!only && looksScanned(text)) return admit({ pass: text });
    // Left in the field, a search that found nobody would spoil the next scan.
    if (only) setTyped((since) => since || text);
    setUndecided(only ? t.several : t.nobody(text));
  }

  return (
    <section className="card" aria-label={t.checkIn}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (text) enter().catch(setError);
        }}
      >
        <TextField
          ref={field}
          type="search"
          name="search"
          label={t.find}
          hint={t.findHint}
          autoComplete="off"
          value={typed}
          onChange={(value) => {
            // A scan that follows something half typed starts afresh.
            setTyped(/DUES[0-9A-F]{32}$/i.exec(value)?.[0] ?? value);
            setUndecided(null);
          }}
        />
      </form>
      <p role="status">{undecided}</p>
      <ErrorBanner error={error ?? matches.error} />
      {text && matches.data?.length ? (
        <ul className="entries brief" aria-label={t.matches}>
          {matches.data.map((member) => (
            <li key={member.id}>
              <div>
                <Link href={`/staff/members/${member.id}`}>{fullName(member)}</Link>
                <StandingBadge member={member} /> <span className="muted">{member.email ?? member.phone}</span>
              </div>
              <Button
                aria-label={`${t.checkIn}: ${fullName(member)}`}
                onClick={() => {
                  setTyped('');
                  setUndecided(null);
                  return admit({ memberId: member.id });
                }}
              >
                {t.checkIn}
              </Button>
            </li>
          ))}
        </ul>
      ) : null}
      <Verdict desk={desk} withLink />
      <div className="heading">
        <CheckField
          name="spendCredit"
          label={t.asClass}
          value={isClass}
          onChange={(value) => {
            setIsClass(value);
            field.current?.focus();
          }}
        />
        <DialogButton label={t.camera}>
          {(close) => (
            <Camera
              onCode={(pass) => {
                close();
                admit({ pass }).then(() => field.current?.focus());
              }}
            />
          )}
        </DialogButton>
      </div>
    </section>
  );
}

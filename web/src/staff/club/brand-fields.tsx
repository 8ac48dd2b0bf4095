import { useRef } from 'react';
import { api } from '../../api/client.ts';
import { ApiError } from '../../api/error.ts';
import { useSession } from '../../session/session.ts';
import { useAction } from '../../ui/action.ts';
import { ErrorBanner } from '../../ui/banner.tsx';
import { logoPath } from '../../ui/brand.tsx';
import { Button } from '../../ui/button.tsx';
import { type FieldProps, TextField } from '../../ui/fields.tsx';
import { announce } from '../parts/action-dialog.tsx';
import { useSettingsWording } from './settings-wording.ts';

const MOST_BYTES = 256 * 1024;

async function upload(file: File) {
  // The gateway would drop a much larger file without an answer that a browser can read.
  if (file.size > MOST_BYTES)
    throw new ApiError({
      statusCode: 413,
      code: 'LOGO_TOO_LARGE',
      message: 'This logo is too large. Use one of at most 256 KB.',
    });
  await api.PUT('/tenant/logo', { body: file });
}

/** A logo is saved as soon as it is chosen. */
export function LogoField() {
  const t = useSettingsWording();
  const { logoUrl } = useSession().tenant;
  const { run, busy, error } = useAction();
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <div className="field">
      <div className="actions">
        {logoUrl && <img className="logo" src={logoPath(logoUrl)} alt={t.logo} />}
        <Button busy={busy} onClick={() => chooser.current?.click()}>
          {logoUrl ? t.replaceLogo : t.chooseLogo}
        </Button>
        {logoUrl && (
          <Button variant="quiet" onClick={() => run(() => announce(api.DELETE('/tenant/logo'), t.logoRemoved))}>
            {t.removeLogo}
          </Button>
        )}
      </div>
      <input
        ref={chooser}
        type="file"
        accept="image/png,image/jpeg"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = '';
          if (file) run(() => announce(upload(file), t.logoSaved));
        }}
      />
      <div className="notes">
        <p className="muted">{t.logoHint}</p>
      </div>
      <ErrorBanner error={error} />
    </div>
  );
}

const DUES_COLOUR = '#5f5343';

export function ColourField(props: FieldProps<string>) {
  const t = useSettingsWording();
  const picked = /^#[\da-f]{6}$/i.test(props.value) ? props.value : DUES_COLOUR;
  return (
    <div className="colour">
      <TextField {...props} hint={t.brandColorHint} maxLength={7} autoComplete="off" />
      <input
        type="color"
        aria-label={t.pickColour}
        value={picked}
        onChange={({ target }) => props.onChange(target.value)}
      />
    </div>
  );
}

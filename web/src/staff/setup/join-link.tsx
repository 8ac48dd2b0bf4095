import { useRef } from 'react';
import { Banner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { saveFile } from '../../ui/download.ts';
import { TextField } from '../../ui/fields.tsx';
import { notify } from '../../ui/notices.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useSetup } from './setup-query.ts';
import { useSetupWording } from './wording.ts';
import './setup.css';

function Share({ url }: { url: string }) {
  const t = useSetupWording();
  const box = useRef<HTMLDivElement>(null);
  async function copy() {
    try {
      await navigator.clipboard.writeText(url);
      notify(t.copied);
    } catch {
      box.current?.querySelector('input')?.select();
      notify(t.copyByHand);
    }
  }
  function saveCode() {
    const svg = box.current?.querySelector('svg');
    if (!svg) return;
    const picture = new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
    saveFile(picture, 'join.svg');
  }
  return (
    <div className="join-link" ref={box}>
      <div className="stack">
        <TextField name="joinUrl" label={t.joinLink} hint={t.joinLinkHint} value={url} onChange={() => {}} readOnly />
        <div className="actions">
          <Button onClick={copy}>{t.copy}</Button>
          <Button onClick={saveCode}>{t.saveCode}</Button>
        </div>
      </div>
      <QrCode value={url} label={t.qrCode} size={148} />
    </div>
  );
}

export function JoinLink() {
  const t = useSetupWording();
  const closed = (
    <Banner tone="warning" actions={<LinkButton href="/staff/settings">{t.openSettings}</LinkButton>}>
      {t.signUpIsOff}
    </Banner>
  );
  return <Loaded query={useSetup()}>{({ joinUrl }) => (joinUrl ? <Share url={joinUrl} /> : closed)}</Loaded>;
}

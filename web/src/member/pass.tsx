import { useState } from 'react';
import { api, call } from '../api/client.ts';
import { useQuery } from '../api/queries.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { QrCode } from '../ui/qr-code.tsx';
import { Loaded } from '../ui/states.tsx';
import { defineWording } from '../wording/language.ts';

export const usePassWording = defineWording({
  en: {
    pass: 'Pass',
    code: 'The pass as a QR code',
    advice: 'Show this at the door. It checks in, and does nothing else.',
    replace: 'Replace the pass',
    replaceImpact: 'The old pass stops working at once, with every picture or print of it.',
    confirm: 'Replace it',
  },
  tr: {
    pass: 'Giriş kartı',
    code: 'Giriş kartının QR kodu',
    advice: 'Bunu girişte gösterin. Yalnızca giriş yapmaya yarar.',
    replace: 'Giriş kartını yenile',
    replaceImpact: 'Eski kod, tüm görüntü ve çıktılarıyla birlikte hemen geçersiz olur.',
    confirm: 'Yenisini oluştur',
  },
});

export function Pass({ memberId: id }: { memberId: string }) {
  const t = usePassWording();
  const [replacing, setReplacing] = useState(false);
  const params = { path: { id } };
  const pass = useQuery(['pass', id], () => call(api.GET('/members/{id}/pass', { params })));
  return (
    <Loaded query={pass}>
      {({ code }) => (
        <>
          <QrCode value={code} label={t.code} />
          <p>{t.advice}</p>
          <div className="actions">
            <Button onClick={() => setReplacing(true)}>{t.replace}</Button>
          </div>
          {replacing && (
            <ConfirmDialog
              title={t.replace}
              confirmLabel={t.confirm}
              onConfirm={() => api.POST('/members/{id}/pass', { params, body: {} }).then(pass.reload)}
              onClose={() => setReplacing(false)}
            >
              <p>{t.replaceImpact}</p>
            </ConfirmDialog>
          )}
        </>
      )}
    </Loaded>
  );
}

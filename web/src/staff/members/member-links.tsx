import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { defineWording } from '../../wording/language.ts';
import { usePayerOf } from '../family/read-members.ts';
import { DialogButton } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { fullName } from './profile.tsx';

const useWording = defineWording({
  en: {
    PAY: 'Link to pay',
    CARD: 'Link to add a card',
    advice: (date: string) => `The member opens it on their own phone, with no sign-in. It works until ${date}.`,
    forPayer: (payer: string, date: string) =>
      `It is for ${payer}, who pays for this member. Give it to nobody else. It needs no sign-in, and works until ${date}.`,
    code: 'The link as a QR code',
    copy: 'Copy the link',
    copied: 'The link is copied.',
    send: (email: string) => `Send it to ${email}`,
    sent: 'The mail is on its way.',
  },
  tr: {
    PAY: 'Ödeme bağlantısı',
    CARD: 'Kart ekleme bağlantısı',
    advice: (date) => `Üye bunu giriş yapmadan kendi telefonunda açar. ${date} tarihine kadar geçerlidir.`,
    forPayer: (payer, date) =>
      `Bu bağlantı, üyenin ödemelerini yapan ${payer} içindir; başkasına vermeyin. Giriş gerektirmez ve ${date} tarihine kadar geçerlidir.`,
    code: 'Bağlantının QR kodu',
    copy: 'Bağlantıyı kopyala',
    copied: 'Bağlantı kopyalandı.',
    send: (email) => `${email} adresine gönder`,
    sent: 'E-posta gönderiliyor.',
  },
});

interface Props {
  member: Member;
  purpose: 'PAY' | 'CARD';
}

function ShownLink({ member, purpose }: Props) {
  const { id, payerId } = member;
  const payer = usePayerOf(member);
  const email = payer?.email;
  const t = useWording();
  const { date } = useFormats();
  const [opening] = useState(() => crypto.randomUUID());
  const [done, setDone] = useState<'copied' | 'sent'>();
  const make = (send: boolean) => call(api.POST('/members/{id}/links', { ...byId(id), body: { purpose, send } }));
  const link = useQuery(['staff-link', opening], () => make(false), { revalidateOnFocus: false });
  return (
    <Loaded query={link}>
      {({ url, expiresAt }) => (
        <>
          <p>{payerId ? payer && t.forPayer(fullName(payer), date(expiresAt)) : t.advice(date(expiresAt))}</p>
          <QrCode value={url} label={t.code} size={240} />
          <code>{url}</code>
          <div className="actions">
            {email && (
              <Button variant="primary" onClick={() => make(true).then(() => setDone('sent'))}>
                {t.send(email)}
              </Button>
            )}
            <Button onClick={() => navigator.clipboard.writeText(url).then(() => setDone('copied'))}>{t.copy}</Button>
          </div>
          <p role="status">{done && t[done]}</p>
        </>
      )}
    </Loaded>
  );
}

export const MemberLink = (props: Props) => (
  <DialogButton label={useWording()[props.purpose]}>{() => <ShownLink {...props} />}</DialogButton>
);

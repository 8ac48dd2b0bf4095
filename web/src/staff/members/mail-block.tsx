import { api, call } from '../../api/client.ts';
import type { Schemas } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { useFormats } from '../../wording/formats.ts';
import { defineWording } from '../../wording/language.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';

const useWording = defineWording({
  en: {
    title: 'This member gets no mail',
    BOUNCED: (email: string, date: string) =>
      `Mail to ${email} could not be delivered on ${date}. Ask the member for a working address, and edit their profile.`,
    COMPLAINED: (email: string, date: string) =>
      `A mail to ${email} was marked as spam on ${date}. Receipts and renewal notices are no longer sent there.`,
    lift: 'Send mail again',
    liftImpact: 'Do this only if the member says that the address works and wants the mail. Missed mail is not sent.',
  },
  tr: {
    title: 'Bu üyeye e-posta gitmiyor',
    BOUNCED: (email, date) =>
      `${email} adresine ${date} tarihinde e-posta teslim edilemedi. Üyeden çalışan bir adres isteyip profilini düzenleyin.`,
    COMPLAINED: (email, date) =>
      `${email} adresine giden bir e-posta ${date} tarihinde spam olarak işaretlendi. Makbuzlar ve yenileme bildirimleri artık bu adrese gönderilmiyor.`,
    lift: 'E-postayı yeniden aç',
    liftImpact:
      'Bunu yalnızca üye adresin çalıştığını ve e-posta almak istediğini söylüyorsa yapın. Kaçırılan e-postalar gönderilmez.',
  },
});

export function MailBlock({ member: { id, email, mailBlock } }: { member: Schemas['MemberWithPlan'] }) {
  const t = useWording();
  const { date } = useFormats();
  const { isAdmin } = useSession();
  if (!mailBlock || !email) return null;
  const lift = (
    <ActionDialog label={t.lift} initial={{}} onSubmit={() => call(api.DELETE('/members/{id}/mail-block', byId(id)))}>
      {() => <p>{t.liftImpact}</p>}
    </ActionDialog>
  );
  return (
    <Banner tone="warning" title={t.title} actions={isAdmin && lift}>
      {t[mailBlock.reason](email, date(mailBlock.at))}
    </Banner>
  );
}

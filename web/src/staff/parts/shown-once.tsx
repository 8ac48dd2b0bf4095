import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { useAccessWording } from '../club/access-wording.ts';

/** A secret that the API gives only as it is made. */
export function ShownOnce({ title, secret }: { title: string; secret: string }) {
  const t = useAccessWording();
  const copy = () => navigator.clipboard.writeText(secret).then(() => notify(t.copied));
  return (
    <Banner tone="success" title={title} actions={<Button onClick={copy}>{t.copy}</Button>}>
      <code>{secret}</code>
    </Banner>
  );
}

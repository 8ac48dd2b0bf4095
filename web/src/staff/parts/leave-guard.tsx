import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { beforeRouterGoesBack } from '../../ui/back-button.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { defineWording } from '../../wording/language.ts';

const useWording = defineWording({
  en: {
    title: 'Leave without saving?',
    lost: 'Your changes will be lost.',
    stay: 'Keep editing',
    leave: 'Discard changes',
  },
  tr: {
    title: 'Kaydetmeden çıkılsın mı?',
    lost: 'Değişiklikleriniz kaybolacak.',
    stay: 'Düzenlemeye devam et',
    leave: 'Değişiklikleri at',
  },
});

/** While it is rendered, a link, the Back button or closing the tab asks first. The page's own `navigate` does not. */
export function LeaveGuard() {
  const t = useWording();
  const [, navigate] = useLocation();
  const [wanted, setWanted] = useState<string | null>(null);

  useEffect(() => {
    const { href: here, pathname, origin } = location;
    function hold(event: Event, to: Location | HTMLAnchorElement): boolean {
      if (to.origin !== origin || to.pathname === pathname) return false;
      event.preventDefault();
      event.stopImmediatePropagation();
      setWanted(to.pathname + to.search);
      return true;
    }
    function onClick(event: MouseEvent) {
      const link = event.target instanceof Element && event.target.closest('a');
      if (link && !link.target && !event.ctrlKey && !event.metaKey && !event.shiftKey) hold(event, link);
    }
    // Captured, so that the router never hears of the move.
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener('click', onClick, options);
    beforeRouterGoesBack((event) => hold(event, location) && history.pushState(null, '', here));
    addEventListener('beforeunload', (event) => event.preventDefault(), options);
    return () => {
      listening.abort();
      beforeRouterGoesBack(null);
    };
  }, []);

  const stay = () => setWanted(null);
  return (
    wanted && (
      <Dialog title={t.title} onClose={stay}>
        <p>{t.lost}</p>
        <div className="actions">
          <Button variant="primary" onClick={stay}>
            {t.stay}
          </Button>
          <Button onClick={() => navigate(wanted)}>{t.leave}</Button>
        </div>
      </Dialog>
    )
  );
}

import { useEffect, useState } from 'react';

let show: (text: string) => void = () => {};

/** Says for a few seconds that something worked. */
export const notify = (text: string) => show(text);

export function Notices() {
  const [notice, setNotice] = useState<{ text: string } | null>(null);
  useEffect(() => {
    show = (text) => setNotice({ text });
    const timer = notice && setTimeout(() => setNotice(null), 6000);
    return () => clearTimeout(timer ?? undefined);
  }, [notice]);
  return (
    <div className="notices" role="status">
      {notice && <p>{notice.text}</p>}
    </div>
  );
}

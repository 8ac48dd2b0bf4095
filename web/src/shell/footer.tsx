import { useClub } from '../session/club.ts';
import { useShellWording } from './wording.ts';

export function Footer() {
  const t = useShellWording();
  const club = useClub();
  return (
    <footer className="footer">
      {club && <strong>{club.name}</strong>}
      {club?.address && <span>{club.address.replace(/\s*\n\s*/g, ', ')}</span>}
      {club?.replyToEmail && <a href={`mailto:${club.replyToEmail}`}>{club.replyToEmail}</a>}
      {club?.termsUrl && (
        <a href={club.termsUrl} target="_blank" rel="noreferrer">
          {t.terms}
        </a>
      )}
      <span className="made-with">{t.madeWith}</span>
    </footer>
  );
}

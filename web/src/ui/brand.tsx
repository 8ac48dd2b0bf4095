import { useLayoutEffect } from 'react';

export interface Brand {
  name: string;
  brandInkColor?: string | null;
  logoUrl?: string | null;
}

/** The logo is fetched from the page's own origin, the only one that the content security policy allows. */
export const logoPath = (logoUrl: string) => logoUrl.replace(/^https?:\/\/[^/]+/, '');

/** The club's logo and name. While it is shown, the page has the club's colour. */
export function ClubBrand({ club: { name, brandInkColor, logoUrl } }: { club: Brand }) {
  useLayoutEffect(() => {
    const paint = (colour: string | null) => {
      for (const token of ['--primary', '--primary-dark']) document.documentElement.style.setProperty(token, colour);
    };
    paint(brandInkColor ?? null);
    return () => paint(null);
  }, [brandInkColor]);
  return (
    <>
      {logoUrl && <img className="logo" src={logoPath(logoUrl)} alt="" />}
      {name}
    </>
  );
}

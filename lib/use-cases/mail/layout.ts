import type { Mail } from '../../platform/mailer.ts';
import { escapeHtml, oneLine } from '../../platform/text.ts';

export interface Link {
  label: string;
  url: string;
}

/** The rows add up to the total. The notes are of tax that is within it. */
export interface Figures {
  title: string;
  rows: [string, string][];
  total: [string, string];
  notes: [string, string][];
}

/** All plain text. This file alone makes markup of it. */
export interface Letter {
  locale: string;
  club: string;
  /** The club's colour, already dark enough to read. */
  ink: string | null;
  logoUrl: string | null;
  subject: string;
  paragraphs: string[];
  figures?: Figures | undefined;
  links: Link[];
  footer: string[];
}

const INK = '#2F2A24';
const PRIMARY = '#6B5E4E';
const FONT = "font-family:-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";

const safe = (text: string) => escapeHtml(oneLine(text));

const anchor = ({ label, url }: Link, style: string) => `<a href="${safe(url)}" style="${style}">${safe(label)}</a>`;

const logoHtml = (url: string | null) =>
  url
    ? `<img src="${safe(url)}" alt="" height="48" style="display:block;height:48px;max-width:100%;object-fit:contain;margin-bottom:8px">`
    : '';

function linksHtml([first, ...others]: Link[], colour: string): string {
  const button = `display:inline-block;padding:12px 24px;border-radius:8px;background:${colour};color:#FFFFFF;font-weight:600;text-decoration:none`;
  const rest = others.map((link) => anchor(link, `color:${colour};white-space:nowrap`)).join(' &nbsp;·&nbsp; ');
  return [
    first ? `<p style="margin:24px 0 0">${anchor(first, button)}</p>` : '',
    rest && `<p style="margin:20px 0 0;font-size:15px;color:${PRIMARY}">${rest}</p>`,
  ].join('\n');
}

function figuresHtml({ title, rows, total, notes }: Figures): string {
  const row =
    (style: string) =>
    ([label, amount]: [string, string]) =>
      `<tr><td style="padding:6px 12px 6px 0;${style}">${safe(label)}</td><td align="right" style="padding:6px 0;white-space:nowrap;${style}">${safe(amount)}</td></tr>`;
  const rule = 'border-top:1px solid #DDD5C7';
  return `<table width="100%" cellpadding="0" cellspacing="0" style="margin:20px 0 0;font-size:15px">
<caption style="padding:0 0 6px;text-align:left;font-weight:600">${safe(title)}</caption>
${[...rows.map(row(rule)), row(`${rule};font-weight:600`)(total), ...notes.map(row(`color:${PRIMARY}`))].join('\n')}
</table>`;
}

const figuresText = ({ title, rows, total, notes }: Figures) =>
  [title, ...[...rows, total, ...notes].map((row) => row.join(': '))].map(oneLine).join('\n');

// Tables and inline styles, because mail clients drop style sheets.
const html = ({ locale, club, ink, logoUrl, subject, paragraphs, figures, links, footer }: Letter) => `<!doctype html>
<html lang="${locale}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>${safe(subject)}</title></head>
<body style="margin:0;background:#F5F1E8">
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="background:#F5F1E8"><tr><td align="center" style="padding:32px 16px">
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="max-width:560px;table-layout:fixed;overflow-wrap:break-word;${FONT};font-size:16px;line-height:1.55;color:${INK}">
<tr><td style="padding:0 28px 16px;font-size:18px;font-weight:600;color:${ink ?? PRIMARY}">${logoHtml(logoUrl)}${safe(club)}</td></tr>
<tr><td style="padding:32px 28px;border-radius:12px;background:#FFFFFF">
<h1 style="margin:0 0 20px;font-family:Georgia,serif;font-size:24px;font-weight:400;line-height:1.3">${safe(subject)}</h1>
${paragraphs.map((paragraph) => `<p style="margin:0 0 14px">${safe(paragraph)}</p>`).join('\n')}
${figures ? figuresHtml(figures) : ''}${linksHtml(links, ink ?? PRIMARY)}
</td></tr>
<tr><td style="padding:16px 28px 0;font-size:13px;color:${PRIMARY}">${footer.map(safe).join('<br>')}</td></tr>
</table>
</td></tr></table>
</body>
</html>`;

const text = ({ paragraphs, figures, links, footer }: Letter) =>
  [
    ...paragraphs.map(oneLine),
    ...(figures ? [figuresText(figures)] : []),
    links.map(({ label, url }) => `${label}: ${url}`).join('\n'),
    footer.map(oneLine).join('\n'),
  ].join('\n\n');

export const layOut = (letter: Letter): Pick<Mail, 'subject' | 'text' | 'html'> => ({
  subject: oneLine(letter.subject),
  text: text(letter),
  html: html(letter),
});

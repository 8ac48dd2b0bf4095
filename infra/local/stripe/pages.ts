import type { FastifyInstance, FastifyReply } from 'fastify';
import { Books, type World } from './books.ts';
import { testCards } from './cards.ts';
import { completeSession, current, itemNameOf } from './checkout.ts';
import { SimulatorError } from './errors.ts';
import { payOnPage } from './invoices.ts';
import { offersLink, replaceAddress, replaceCard } from './portal.ts';

interface HostedPage {
  title: string;
  button: string;
  backUrl: string | null;
  /** Takes a card, and answers with where to go next. */
  submit(card: string): string;
  submitAddress?(address: Record<string, string>): string;
}

const ADDRESS_FIELDS = Object.entries({
  line1: 'Street',
  postal_code: 'Postal code',
  city: 'Town',
  country: 'Country code',
});

const addressForm = `<details><summary>Change your address</summary><form method="post">
${ADDRESS_FIELDS.map(([name, label]) => `<label>${label}<input name="${name}" maxlength="200"></label>`).join('')}
<button>Save address</button></form></details>`;

const escaped = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function render(reply: FastifyReply, status: number, page: HostedPage | null, problem = '') {
  const options = Object.entries(testCards).map(([number, { label }]) => `<option value="${number}">${label}</option>`);
  const form = page
    ? `<form method="post"><label for="card">Test card number</label>
<input id="card" name="card" list="cards" value="4242424242424242" autocomplete="off" required><datalist id="cards">${options.join('')}</datalist>
<button>${page.button}</button></form>${page.submitAddress ? addressForm : ''}${page.backUrl ? `<p><a href="${escaped(page.backUrl)}">Go back</a></p>` : ''}`
    : '';
  return reply
    .code(status)
    .type('text/html; charset=utf-8')
    .send(`<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Stripe simulator</title>
<style>body{font:1rem/1.5 system-ui;max-width:24rem;margin:3rem auto;padding:0 1rem;overflow-wrap:anywhere}
input,button{font:inherit;box-sizing:border-box;width:100%;min-height:44px;margin:.4rem 0;padding:0 .6rem}[role=alert]{color:#a00}</style>
<main><p>Stripe simulator. No real money moves.</p><h1>${escaped(page?.title ?? 'This page is closed')}</h1>
${problem && `<p role="alert">${escaped(problem)}</p>`}${form}</main></html>`);
}

function priceText(amount: number, currency: string): string {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  const wholeUnits = 'bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf'.includes(currency);
  return format.format(amount / (wholeUnits ? 1 : 'bhd jod kwd omr tnd'.includes(currency) ? 1000 : 100));
}

function checkoutPage(world: World, id: string): HostedPage | null {
  const { books, object } = Books.holding(world, 'checkout.session', id);
  const session = current(books, object);
  if (session.status !== 'open') return null;
  const { amount_total, currency } = session;
  return {
    title: amount_total
      ? `${itemNameOf(books, session)}: ${priceText(amount_total, currency ?? 'usd')}`
      : 'Save a card',
    button: amount_total ? 'Pay' : 'Save card',
    backUrl: session.cancel_url,
    submit: (card) => completeSession(books, session, card).success_url?.replace('{CHECKOUT_SESSION_ID}', id) ?? '/',
  };
}

function portalPage(world: World, id: string): HostedPage {
  const { books, object: session } = Books.holding(world, 'billing_portal.session', id);
  return {
    title: offersLink(books, session) ? 'Change your card, or pay with Link' : 'Change your card',
    button: 'Save card',
    backUrl: session.return_url,
    submit(card) {
      replaceCard(books, session, card);
      return session.return_url ?? '/';
    },
    submitAddress(address) {
      replaceAddress(books, session, address);
      return session.return_url ?? '/';
    },
  };
}

function invoicePage(world: World, id: string): HostedPage | null {
  const { books, object: invoice } = Books.holding(world, 'invoice', id);
  if (invoice.status !== 'open') return null;
  return {
    title: `Invoice: ${priceText(invoice.amount_due, invoice.currency)}`,
    button: 'Pay',
    backUrl: null,
    submit(card) {
      payOnPage(books, id, card);
      return '/';
    },
  };
}

/** The pages that Stripe hosts. Posting the form field `card` pays with, or saves, that test card. */
export function servePages(app: FastifyInstance, world: World): void {
  for (const [name, open] of Object.entries({ checkout: checkoutPage, portal: portalPage, invoice: invoicePage })) {
    app.route<{ Params: { id: string } }>({
      method: ['GET', 'POST'],
      url: `/_local/${name}/:id`,
      async handler({ method, params, body }, reply) {
        let page: HostedPage | null = null;
        try {
          page = open(world, params.id);
          if (!page || method !== 'POST') return render(reply, page ? 200 : 410, page);
          const form = new URLSearchParams(String(body ?? ''));
          const address = Object.fromEntries(ADDRESS_FIELDS.map(([name]) => [name, form.get(name) ?? '']));
          const next =
            page.submitAddress && form.has('line1')
              ? page.submitAddress(address)
              : page.submit(form.get('card')?.replaceAll(' ', '') ?? '');
          return reply.redirect(new URL(next, world.pagesUrl()).href, 303);
        } catch (error) {
          if (!(error instanceof SimulatorError)) throw error;
          return render(reply, page ? 402 : 404, page, error.message);
        }
      },
    });
  }
}

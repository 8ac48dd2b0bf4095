import type { FastifyInstance, FastifyReply } from 'fastify';
import { testBanks } from './banks.ts';
import { Books, type World } from './books.ts';
import { testCards } from './cards.ts';
import { completeSession, completeWithBank, current, itemNameOf, schemesOnPage } from './checkout.ts';
import { awaitsVerifying, type BankEntry, verifyBank } from './checkout-bank.ts';
import { badRequest, SimulatorError } from './errors.ts';
import { payOnPage } from './invoices.ts';
import type { CheckoutSession, Scheme } from './objects.ts';
import { offersLink, replaceAddress, replaceCard, replaceWithBank, schemesInPortal } from './portal.ts';

interface HostedPage {
  title: string;
  button: string;
  backUrl: string | null;
  /** Takes a card, and answers with where to go next. */
  submit(card: string): string;
  /** It has nothing to fill in. */
  bare?: true;
  schemes?: Scheme[];
  submitBank?(entry: BankEntry): string;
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

function bankForm({ schemes = [] }: HostedPage): string {
  const banks = [...testBanks].filter(([, { scheme }]) => schemes.includes(scheme));
  if (banks.length === 0) return '';
  const deposits =
    '<label><input type="checkbox" name="microdeposits" style="width:auto;min-height:0"> Verify by microdeposits</label>';
  return `<form method="post"><label for="bank">Test IBAN or account number</label>
<input id="bank" name="bank" list="banks" value="${banks[0]?.[0]}" autocomplete="off" required>
<datalist id="banks">${banks.map(([number, { label }]) => `<option value="${number}">${label}</option>`).join('')}</datalist>
${schemes.includes('us_bank_account') ? deposits : ''}<button>Use this bank account</button></form>`;
}

function render(reply: FastifyReply, status: number, page: HostedPage | null, problem = '') {
  const options = Object.entries(testCards).map(([number, { label }]) => `<option value="${number}">${label}</option>`);
  const cardField = `<label for="card">Test card number</label>
<input id="card" name="card" list="cards" value="4242424242424242" autocomplete="off" required><datalist id="cards">${options.join('')}</datalist>`;
  const form = page
    ? `<form method="post">${page.bare ? '' : cardField}
<button>${page.button}</button></form>${bankForm(page)}${page.submitAddress ? addressForm : ''}${page.backUrl ? `<p><a href="${escaped(page.backUrl)}">Go back</a></p>` : ''}`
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

const onward = ({ id, success_url }: CheckoutSession) => success_url?.replace('{CHECKOUT_SESSION_ID}', id) ?? '/';

function verifyPage(world: World, id: string): HostedPage | null {
  const { object: session } = Books.holding(world, 'checkout.session', id);
  if (!awaitsVerifying(world, id)) return null;
  return {
    title: 'Verify your bank account',
    button: 'Verify',
    backUrl: null,
    bare: true,
    submit() {
      verifyBank(world, id);
      return onward(session);
    },
  };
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
    submit: (card) => onward(completeSession(books, session, card)),
    schemes: schemesOnPage(books, session),
    submitBank: (entry) => onward(completeWithBank(books, session, entry)),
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
    schemes: schemesInPortal(books, session),
    submitBank({ number }) {
      replaceWithBank(books, session, number);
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

function submit(page: HostedPage, form: URLSearchParams): string {
  const typed = (name: string) => form.get(name)?.replaceAll(' ', '').toUpperCase() ?? '';
  if (page.submitAddress && form.has('line1'))
    return page.submitAddress(Object.fromEntries(ADDRESS_FIELDS.map(([name]) => [name, form.get(name) ?? ''])));
  if (!typed('bank')) return page.submit(typed('card'));
  if (!page.submitBank) throw badRequest('This page takes no bank account.', 'bank');
  return page.submitBank({ number: typed('bank'), microdeposits: form.has('microdeposits') });
}

/** The pages that Stripe hosts. Posting the form field `card` or `bank` pays with, or saves, that test card or account. */
export function servePages(app: FastifyInstance, world: World): void {
  for (const [name, open] of Object.entries({
    checkout: checkoutPage,
    portal: portalPage,
    invoice: invoicePage,
    verify: verifyPage,
  })) {
    app.route<{ Params: { id: string } }>({
      method: ['GET', 'POST'],
      url: `/_local/${name}/:id`,
      async handler({ method, params, body }, reply) {
        let page: HostedPage | null = null;
        try {
          page = open(world, params.id);
          if (!page || method !== 'POST') return render(reply, page ? 200 : 410, page);
          const next = submit(page, new URLSearchParams(String(body ?? '')));
          return reply.redirect(new URL(next, world.pagesUrl()).href, 303);
        } catch (error) {
          if (!(error instanceof SimulatorError)) throw error;
          return render(reply, page ? 402 : 404, page, error.message);
        }
      },
    });
  }
}

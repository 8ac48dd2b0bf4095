import { minor, money } from '../../lib/platform/money.ts';
import { OWN_ACCOUNT } from '../../lib/platform/stripe.ts';
import { sendCreditMove } from '../../lib/stripe/customer-credit.ts';
import { readCardAndAddress, sendCustomerDetails } from '../../lib/stripe/customers.ts';
import { createPortalPage, portalFaults } from '../../lib/stripe/portal.ts';
import { examineAccount } from '../../lib/stripe/setup.ts';
import { expectThat, type Scenes, USD } from './stage.ts';

export const customerScenes: Scenes = {
  async 'The account can be reached, and can charge'({ services, account }) {
    const { problem, missing } = await examineAccount(services, account);
    expectThat('What the key lacks', missing, []);
    expectThat('The problem with the account', problem, null);
  },

  async 'An account that is not connected is told from other faults'({ services, account }) {
    const { problem } = await examineAccount(services, 'acct_1DuesRehearsal00');
    // A key that may act on no connected account at all is refused for that, whichever account it names.
    if (account !== OWN_ACCOUNT || problem !== 'PERMISSION') expectThat('The problem', problem, 'DISCONNECTED');
  },

  async "A customer's name, email and default card can be changed"(stage) {
    const { services, v1, options } = stage;
    const customer = await stage.customer();
    for (const email of ['rehearsal@example.com', null]) {
      await sendCustomerDetails(services, customer, { name: 'Dues Renamed', email, address: null });
      const held = await v1.customers.retrieve(customer.id, {}, options);
      expectThat('The customer', held.deleted ? null : [held.name, held.email], ['Dues Renamed', email]);
    }
    const cardId = await stage.save(customer, 'pm_card_visa');
    const { id, brand, last4 } = (await readCardAndAddress(services, customer))?.card ?? {};
    expectThat('The default card', [id, brand, last4], [cardId, 'visa', '4242']);
  },

  async "A change to a customer's credit is made once"(stage) {
    const { services, account, v1, options } = stage;
    const { id: customerId } = await stage.customer();
    const moveOf = (amount: number) => ({
      id: stage.newId('move'),
      stripeAccount: account,
      customerId,
      amount: money(minor(amount), USD),
      since: services.now(),
    });
    const granted = moveOf(1000);
    for (const move of [granted, granted, moveOf(-400)])
      expectThat('The refusal', await sendCreditMove(services, move), null);
    const { data } = await v1.customers.listBalanceTransactions(customerId, {}, options);
    expectThat(
      'What the customer owed after each',
      data.map(({ ending_balance }) => ending_balance),
      [-600, -1000],
    );
  },

  async 'The portal opens, and offers cards alone'(stage) {
    const { services, account } = stage;
    const url = await createPortalPage(services, await stage.customer(), {
      returnUrl: 'https://example.com/',
      locale: 'tr',
    });
    expectThat("Whether the portal's address is one", URL.canParse(url), true);
    expectThat('What is wrong with its configuration', await portalFaults(services, account), []);
  },
};

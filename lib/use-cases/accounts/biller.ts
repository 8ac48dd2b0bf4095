import type { Account, Facts } from '../../model/account.ts';
import type { Order, PaymentChoice, Quote, ReturnUrls } from '../../model/order.ts';
import type { Id } from '../../platform/ids.ts';
import type { DeskChoice } from '../../rules/payments/at-desk.ts';
import type { Consent } from '../../rules/payments/consent.ts';
import type { OpenAccount } from './open-account.ts';

export interface PayingOptions extends DeskChoice {
  payment: PaymentChoice;
  asStaff: boolean;
  asDesk?: boolean | undefined;
  promoCode?: string | undefined;
  successUrl?: string | undefined;
  cancelUrl?: string | undefined;
  consent?: Consent | undefined;
  waiveJoiningFee?: boolean | undefined;
  dryRun?: boolean | undefined;
}

export interface Receipt {
  open: OpenAccount;
  subscriptionId: Id<'sub'>;
  invoiceId: Id<'inv'> | null;
  checkoutUrl: string | null;
}

/** A paying call that its rule has accepted. */
export interface PayingCall {
  open: OpenAccount;
  options: PayingOptions;
  urls: ReturnUrls;
  /** The account that the call found, and what the rule made of it. */
  seen: Account;
  preview: Order;
  decide(account: Account, facts: Facts): Order;
}

// Each step of a payment hands over the next, so that none can be skipped or taken out of turn.
export type CommitOrder = () => Promise<CallStripe>;
export type CallStripe = () => Promise<Receipt>;

/** How Dues itself, or Stripe Billing, takes a payment. `BillerRules` is the part of a biller that calls nothing. */
export interface Biller {
  quote(call: PayingCall): Promise<Quote>;
  /** Settles whatever else could pay for the same thing. */
  clearTheWay(call: PayingCall): Promise<CommitOrder>;
}

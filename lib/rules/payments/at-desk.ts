import { apply, type Facts } from '../../model/account.ts';
import { nameOfActor } from '../../model/actor.ts';
import type { DeskPayment } from '../../model/invoice.ts';
import type { Order, PaymentChoice } from '../../model/order.ts';
import { invalidField } from '../../platform/refusal.ts';

/** What staff say of a payment that they take themselves. */
export interface DeskChoice {
  offlineMethod?: DeskPayment['method'] | undefined;
  reference?: string | undefined;
}

/** Notes on an order's invoice how it is being paid at the desk, and who takes the money. */
export function atDesk(order: Order, choice: DeskChoice & { payment: PaymentChoice }, { actor }: Facts): Order {
  const { payment, offlineMethod, reference } = choice;
  if (payment !== 'OFFLINE') {
    // Cash that was taken with `payment` left at its default must not charge the card as well.
    const field = offlineMethod ? 'offlineMethod' : reference && 'reference';
    if (field) throw invalidField(field, `${field} goes only with payment OFFLINE`);
    return order;
  }
  const desk = { method: offlineMethod ?? 'OTHER', reference: reference ?? null, takenBy: nameOfActor(actor) };
  const { collect } = order;
  if (collect.type === 'BILL') return { ...order, collect: { ...collect, bill: { ...collect.bill, desk } } };
  if (collect.type !== 'OPEN_INVOICE') return order;
  const invoice = { ...collect.invoice, desk };
  return { ...order, account: apply(order.account, invoice), collect: { ...collect, invoice } };
}

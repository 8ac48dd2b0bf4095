export default {
  'POST /billing/portal': 'owner admin member',
  'GET /invoices': 'owner admin desk member',
  'GET /invoices/{mem.inv}': 'owner admin desk member',
  'GET /invoices/{mem.inv}/pdf': 'owner admin desk member',
  'POST /invoices/{mem.inv}/pay': 'owner admin desk member',
  'POST /invoices/{mem.inv}/void': 'owner admin',
  'POST /invoices/{mem.inv}/refund': 'owner admin',
  'GET /promo-codes': 'owner admin',
  'POST /promo-codes': 'owner admin',
  'PATCH /promo-codes/{promo}': 'owner admin',
  'GET /tasks': 'owner admin',
  'POST /tasks/{mem.task}/complete': 'owner admin',
};

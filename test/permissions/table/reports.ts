export default {
  'GET /exports/members': 'owner admin',
  'GET /exports/invoices': 'owner admin',
};

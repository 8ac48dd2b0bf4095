export default {
  'GET /exports/members': 'owner admin',
  'GET /exports/invoices': 'owner admin',
  'GET /reports/summary': 'owner admin',
  'POST /reports/rebuild': 'owner admin',
  'GET /reports/rebuild': 'owner admin',
};

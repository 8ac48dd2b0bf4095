export default {
  'GET /payments': 'owner admin',
  'GET /reports/takings': 'owner admin desk',
  'GET /exports/journal': 'owner admin',
  'GET /credit-notes': 'owner admin member',
  'GET /credit-notes/{mem.book}': 'owner admin member',
  'GET /credit-notes/{mem.book}/pdf': 'owner admin member',
};

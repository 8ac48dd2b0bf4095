export default {
  'POST /members/{mem}/links': 'owner admin',
  'GET /link': 'link',
  'POST /link/pay': 'link',
  'POST /link/card': 'link',
  'POST /link/cancel': 'link',
  'POST /link/verify': 'link',
};

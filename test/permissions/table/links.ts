export default {
  'POST /members/{mem}/links': 'owner admin desk',
  'GET /link': 'link',
  'POST /link/pay': 'link',
  'POST /link/card': 'link',
  'POST /link/cancel': 'link',
  'POST /link/verify': 'link',
};

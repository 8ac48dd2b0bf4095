export default {
  'GET /members/{mem}/consents': 'owner admin member',
  'GET /members/{mem}/export': 'owner admin member',
  'POST /members/{mem}/erase': 'owner admin',
};

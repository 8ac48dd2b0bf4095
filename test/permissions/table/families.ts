export default {
  'GET /members/{mem}/dependants': 'owner admin desk member',
  'POST /members/{mem}/dependants': 'owner admin member',
  'PATCH /members/{mem}/dependants/{mem}': 'owner admin member',
  'POST /membership-subscriptions/{mem.sub}/seats': 'owner admin member',
  'DELETE /membership-subscriptions/{mem.sub}/seats/{mem}': 'owner admin member',
};

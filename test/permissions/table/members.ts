export default {
  'GET /me': 'owner admin coach member',
  'POST /me': 'visitor',
  'PATCH /me': 'member',
  'GET /me/tenants': 'signedIn',
  'GET /members': 'owner admin coach',
  'POST /members': 'owner admin',
  'GET /members/{mem}': 'owner admin coach member',
  'PATCH /members/{mem}': 'owner admin',
  'GET /members/{mem}/events': 'owner admin member',
  'GET /members/{mem}/entitlements': 'owner admin coach member',
  'POST /members/{mem}/bookings': 'owner admin member',
  'DELETE /members/{mem}/bookings/{text}': 'owner admin member',
};

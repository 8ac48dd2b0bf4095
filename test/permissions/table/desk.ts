export default {
  'GET /member-counts': 'owner admin desk coach',
  'POST /check-ins': 'owner admin desk',
  'GET /check-ins': 'owner admin desk coach member',
  'DELETE /check-ins/{mem.vis}': 'owner admin desk',
  'GET /members/{mem}/pass': 'owner admin desk member',
  'POST /members/{mem}/pass': 'owner admin desk member dependant',
};

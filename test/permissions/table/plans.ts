export default {
  'GET /membership-plans': 'owner admin desk coach member visitor',
  'GET /membership-plans/active': 'owner admin desk coach member visitor',
  'GET /membership-plans/{plan}': 'owner admin desk coach member visitor',
  'POST /membership-plans': 'owner admin',
  'PATCH /membership-plans/{plan}': 'owner admin',
  'DELETE /membership-plans/{plan}': 'owner admin',
  'POST /membership-plans/{plan}/archive': 'owner admin',
  'POST /membership-plans/{plan}/restore': 'owner admin',
  'POST /membership-plans/{plan}/duplicate': 'owner admin',
  'GET /membership-plans/{plan}/members': 'owner admin desk coach',
};

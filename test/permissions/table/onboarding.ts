export default {
  'GET /tenants': 'operator',
  'GET /tenants/{tenant}/stripe-account': 'operator',
  'GET /tenant/setup': 'owner admin',
  'POST /tenant/invitations': 'owner admin',
  'PUT /tenant/logo': 'owner admin',
  'DELETE /tenant/logo': 'owner admin',
  'GET /public/{tenant}/logo': 'anyone',
};

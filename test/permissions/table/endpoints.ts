export default {
  'GET /webhook-event-types': 'owner',
  'GET /webhook-endpoints': 'owner',
  'POST /webhook-endpoints': 'owner',
  'GET /webhook-endpoints/{hook}': 'owner',
  'PATCH /webhook-endpoints/{hook}': 'owner',
  'DELETE /webhook-endpoints/{hook}': 'owner',
  'POST /webhook-endpoints/{hook}/rotate-secret': 'owner',
  'POST /webhook-endpoints/{hook}/test': 'owner',
  'GET /webhook-endpoints/{hook}/deliveries': 'owner',
  'POST /webhook-endpoints/{hook}/deliveries/{dlv}/resend': 'owner',
};

export default {
  'GET /doctor': 'operator',
};

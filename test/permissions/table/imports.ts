export default {
  'POST /imports': 'owner admin',
  'GET /imports': 'owner admin',
  'GET /imports/{imp}': 'owner admin',
  'POST /imports/{imp}/undo': 'owner admin',
};

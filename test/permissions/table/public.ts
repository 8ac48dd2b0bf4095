export default { 'GET /public/{tenant}': 'anyone' };

// Stands for `http` in the bundles. Importing that module runs its lazy getters, which load undici and HTTP/2, and
// that takes longer than loading all of Stripe's SDK.
module.exports = process.getBuiltinModule('http');

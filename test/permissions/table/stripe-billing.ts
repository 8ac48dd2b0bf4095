export default {
  'POST /membership-plans/{plan}/stripe-price': 'owner admin',
  'POST /members/{mem}/stripe-subscription': 'owner admin',
  'POST /membership-subscriptions/{mem.sub}/take-over': 'owner admin',
};

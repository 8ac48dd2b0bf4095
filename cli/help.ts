export const HELP = `Usage: dues COMMAND [FLAGS]

dues start               Run all of Dues on this machine
  --port N               3000 by default. 0 takes any free port
  --data DIR             Where its data is kept. .dues by default
  --empty                Leave out the sample gym
  --now ISO              Start the clock at this time

dues demo                Play one membership from joining to leaving

dues rehearse            Try each kind of call that Dues makes to Stripe, with the test key in STRIPE_SECRET_KEY
  --account ID           On this connected account, and not your own
  --simulator            Against the simulator, with no key

dues import FILE         Import members from a CSV, TSV, xlsx or JSON file, as an owner or admin
  --dry-run              Say what would happen, and change nothing
  --date-order DMY|MDY   How to read a date such as 03/04/2027
  --columns JSON         Which header is which field, such as '{"Tariff":"planName"}'
  --values JSON          What status words mean, such as '{"subscriptionStatus":{"gone":"CANCELLED"}}'
  --decimal-mark MARK    POINT or COMMA, for a price such as 1,250
  --encoding NAME        Such as windows-1254
  --sheet NAME           Which sheet of a workbook

dues doctor              Check a deployment's settings, Stripe and SES, as its operator

dues rebuild-totals      Count a tenant's reports again from its members' records, as an owner or admin

The last three call a running API:
  --url URL              Or DUES_URL. http://127.0.0.1:3000 by default
  --token TOKEN          Or DUES_TOKEN. An ID token, or except for doctor an API key
  --tenant ID            Or DUES_TENANT. The tenant to work in
  --email ADDRESS        Sign in to a local runtime as this person, with no token`;

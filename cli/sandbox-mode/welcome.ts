import type { seedSandbox } from "@/prisma/seed";

export type Seeded = Awaited<ReturnType<typeof seedSandbox>>;

interface Facts extends Seeded {
  baseUrl: string;
  sandboxUrl: string;
  sandboxStrict: boolean;
  file: string;
}

function table(rows: string[][]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd())
    .join("\n");
}

/** One shell command that needs only curl and sed. Its transaction id is new each time, so each paste pays again. */
function exampleCall({ baseUrl, merchants: [merchant], demo }: Facts): string {
  const [first, second] = demo.paymentMethodIds;
  return String.raw`curl -sS ${baseUrl}/v2/payments \
  -H "Authorization: Bearer $(curl -sS ${baseUrl}/oauth2/token -d grant_type=client_credentials \
    -d client_id=${merchant?.clientId} --data-urlencode client_secret=${merchant?.clientSecret} \
    | sed 's/.*"access_token":"\([^"]*\)".*/\1/')" \
  -H 'X-Merchant-Id: ${merchant?.id}' -H 'Content-Type: application/json' \
  -d '{"merchantTransactionId": "try-'"$(date +%s)-$RANDOM"'", "amount": 10000, "currencyCode": "USD",
    "customer": {"hsid": "${demo.hsid}"}, "paymentAllocations": [
      {"amount": 6000, "paymentMethodId": "${first}"},
      {"amount": 4000, "paymentMethodId": "${second}"}]}'`;
}

function billRows({ payUrl, dateOfBirth }: NonNullable<Seeded["bill"]>): string[][] {
  const typedDay = dateOfBirth?.replace(/^(\d+)-(\d+)-(\d+)$/, "$2/$3/$1");
  return [["Link", payUrl], ...(typedDay ? [["Date of birth", typedDay]] : [])];
}

export function welcome(facts: Facts): string {
  const { baseUrl, sandboxUrl, staff, bill, file } = facts;
  const addresses = [
    ["Start here", `${baseUrl}/`],
    ["Demo store", `${baseUrl}/demo`],
    ["API reference", `${baseUrl}/docs`],
    ["Dashboard", `${baseUrl}/admin`],
    ["Agent view", `${baseUrl}/agent`],
    ["Sandbox", sandboxUrl],
  ];
  return [
    "\nTandem is ready, in sandbox mode: no real money moves.",
    ...(facts.sandboxStrict ? ["The sandbox is strict: it behaves as a new Stripe account does."] : []),
    table(addresses),
    `Sign in as\n${table(staff.map(({ role, email, password }) => [role, email, password]))}`,
    ...(bill ? [`Pay a bill as its patient\n${table(billRows(bill))}`] : []),
    "Pay $100 with two cards, from another terminal:",
    exampleCall(facts),
    `All credentials are in ${file}. Ctrl-C stops Tandem.\n`,
  ].join("\n\n");
}

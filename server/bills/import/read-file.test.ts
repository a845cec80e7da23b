import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { dateCell, workbook, type WorkbookCell } from "@/testing/workbook";
import { readBillFile, type ReadOptions } from "./read-file";

const OPTIONS = {
  customerKeys: ["patientId"],
  layouts: [],
  timeZone: "America/Chicago",
  now: new Date("2027-01-15T18:00:00Z"),
};

async function read(file: string | Uint8Array, options: Partial<ReadOptions> = {}) {
  const { bills, errors, notes } = await readBillFile(Buffer.from(file), { ...OPTIONS, ...options });
  const plain = bills.map((bill) => JSON.parse(JSON.stringify({ ...bill, row: undefined })));
  return { bills: plain, errors: errors.list(), notes };
}

const HEADER = ["reference", "amount", "firstName", "lastName", "dateOfBirth", "dueDate", "description", "patientId"];
const ROWS = [
  ["INV-1", "1250.00", "José", "O’Neil", "1984-03-09", "2027-02-01", 'Visit, "urgent"', "007"],
  ["INV-2", "80.50", "Zoë", "Null", "1959-12-25", "2027-02-28", "Lab work", "008"],
];
const BILLS = ROWS.map(([reference, amount, firstName, lastName, dateOfBirth, dueDate, description, patientId]) => ({
  reference,
  amount: Number(amount) * 100,
  firstName,
  lastName,
  dateOfBirth,
  dueDate,
  description,
  keys: { patientId },
}));
const csv = (rows: unknown[][], delimiter = ",") => stringify(rows, { delimiter });
const CLEAN = csv([HEADER, ...ROWS]);
const [HEAD, FIRST, SECOND] = CLEAN.split("\n");
const sheet = (...rows: WorkbookCell[][]) => workbook([{ rows }]);
const bytesOf = (text: string, table: Record<string, number>) =>
  Uint8Array.from(text, (letter) => table[letter] ?? letter.charCodeAt(0));
const TYPED = (from1904: boolean) =>
  ROWS.map(([reference, amount, first, last, born, due, description, id]) => [
    reference,
    { value: Number(amount), format: '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)' },
    first,
    last,
    dateCell(born, { from1904 }),
    dateCell(due, { from1904, format: "[$-409]d\\-mmm\\-yy;@" }),
    description,
    { value: Number(id), format: "000" },
  ]);

describe("a file as people save it gives the same bills as a clean one", () => {
  test.each<[string, string | Uint8Array]>([
    ["clean", CLEAN],
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", Buffer.from(`\ufeff${csv([HEADER, ...ROWS], "\t")}`, "utf16le")],
    ["UTF-16, big end first and unmarked", Buffer.from(CLEAN, "utf16le").swap16()],
    ["Windows-1252", bytesOf(CLEAN, { "’": 0x92 })],
    ["Mac Roman with CR", bytesOf(CLEAN, { "’": 0xd5, é: 0x8e, ë: 0x91, "\n": 13 })],
    ["rows in two encodings", Buffer.concat([Buffer.from(`${HEAD}\n${FIRST}\n`), Buffer.from(SECOND, "latin1")])],
    ["semicolons", csv([HEADER, ...ROWS], ";")],
    ["bars", csv([HEADER, ...ROWS], "|")],
    ["a sep= line", `sep=;\r\n${csv([HEADER, ...ROWS], ";")}`],
    ["CRLF and an end-of-file mark", `${CLEAN.replaceAll("\n", "\r\n")}\x1a`],
    ["a quoted line break", CLEAN.replace("Lab work", '"Lab\r\nwork"')],
    ["spaces around cells", `${HEAD}\n${FIRST.replace(',"', ', "')}\n${SECOND.replaceAll(",", "\u00a0 , ")}`],
    [
      "quoted cells that are padded to line up",
      [[...HEADER, "email"], ...ROWS.map((row) => [...row, ""])]
        .map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`.padEnd(20)).join(", ")}\n`)
        .join(""),
    ],
    ["trailing delimiters", `${HEAD}\n${FIRST},,\n${SECOND},,\n`],
    ["zeros kept for Excel", CLEAN.replace("007", '="007"').replace("008", "'008")],
    ["columns in another order", csv([HEADER, ...ROWS].map((row) => row.toReversed()))],
    [
      "usual wordings",
      CLEAN.replace(
        HEAD,
        "Invoice #,BALANCE DUE ($),Pt. First Name,last_name,DOB (yyyy-mm-dd),Pay By,Desc,Patient No.",
      ),
    ],
    [
      "a title, blank rows and a total",
      `Lakeside Clinic, Open Balances\nAs of 1/14/2027\n\n${HEAD}\n,,,\n${FIRST}\n\n${SECOND}\nTOTAL,"$1,330.50"\n`,
    ],
    ["a total under another label", `${CLEAN}Owed in all,1330.50\n`],
    ["a total beside a count", `${CLEAN}2,1330.50,Total\n2 invoices,1330.50\n`],
    ["a total with no label", `${CLEAN},1330.50,,,,,,\n`],
    [
      "pages, groups and subtotals",
      `Aging\n${HEAD}\nDr. Wu\n${FIRST}\n,1250,Subtotal for Dr. Wu\nPage 1 of 2\n\fAging\n${HEAD}\n-----,-----\n${SECOND}\nDr. Oz Total,80.50\nGrand Total:,1330.50\nPrinted 1/14/2027,,Page 2\n`,
    ],
    ["a workbook of text", sheet(HEADER, ...ROWS)],
    ["a workbook of numbers and dates", sheet(["Open balances"], [], HEADER, ...TYPED(false), ["Total", 1330.5])],
    ["the 1904 system", workbook([{ rows: [HEADER, ...TYPED(true)] }], { from1904: true })],
    [
      "a cover sheet and a hidden one",
      workbook([
        { rows: [["Notes"], ["Exported by Pat"]] },
        { hidden: true, rows: [HEADER, ["OLD", 1]] },
        { rows: [HEADER, ...ROWS] },
      ]),
    ],
    [
      "formulas, rich text and float noise",
      sheet(HEADER, ROWS[0], [
        { type: "str", xml: '<f>"INV-"&amp;2</f><v>INV-2</v>' },
        { xml: "<f>100.6-20.1</f><v>80.499999999999986</v>" },
        {
          type: "inlineStr",
          xml: '<is><r><t>Z</t></r><r><rPr><b/></rPr><t>o&#xEB;</t></r><rPh sb="0" eb="1"><t>zo</t></rPh></is>',
        },
        ROWS[1][3],
        { type: "d", xml: "<v>1959-12-25T00:00:00Z</v>" },
        46446,
        "Lab_x000D_\nwork",
        "008",
      ]),
    ],
  ])("%s", async (_, file) => {
    expect(await read(file)).toMatchObject({ errors: [], bills: BILLS });
  });
});

/** One bill for each value, in a column with this heading. */
async function column(heading: string, values: WorkbookCell[]) {
  const rows = [["reference", ...(heading === "amount" ? [] : ["amount"]), heading]] as WorkbookCell[][];
  for (const [at, value] of values.entries()) rows.push([`R${at}`, ...(heading === "amount" ? [] : ["5"]), value]);
  return read(values.every((value) => typeof value === "string") ? csv(rows) : sheet(...rows));
}

test.each<[string, WorkbookCell[], unknown[]]>([
  [
    "amount",
    ["$1,250.00", "1,250", "$ 5", ".5", "5 USD", "12.5000", "19.989999999999998", "1.25050E+03"],
    [125_000, 125_000, 500, 50, 500, 1250, 1999, 125_050],
  ],
  [
    "amount",
    ["(25.00)", "($25.00)", "25.00 CR", "25.00-", "-$25", "$-25", "−25", "25 DR"],
    [...Array(7).fill(-2500), 2500],
  ],
  ["amount", ["0", "$ -", "(0.00)"], [0, 0, 0]],
  ["amount", ["1.250,00", "12,5", "1\u00a0250,00", "1.250", "7"], [125_000, 1250, 125_000, 125_000, 700]],
  [
    "dueDate",
    [
      "3/4/2027",
      "03-04-27",
      "March 4th, 2027",
      "4-Mar-27",
      "20270304",
      "2027/3/4",
      "Thu, Mar 4, 2027",
      "3/4/2027 12:00:00 AM",
    ],
    Array(8).fill("2027-03-04"),
  ],
  ["dueDate", ["3/4/2027", "25/4/2027"], ["2027-04-03", "2027-04-25"]],
  ["dueDate", ["46446", "N/A", "00/00/0000"], ["2027-02-28", undefined, undefined]],
  [
    "dateOfBirth",
    ["5/15/90", "5/15/05", "5/15/27", "1/2/27", "15-May-30"],
    ["1990-05-15", "2005-05-15", "1927-05-15", "2027-01-02", "1930-05-15"],
  ],
  ["name", ["Rivera, Ana M.", "Smith, John, Jr.", "Bo Chen"], ["Ana M. Rivera", "John Smith Jr.", "Bo Chen"]],
  ["phone", ["(612) 555-0142 x12", 6125550142], ["+16125550142", "+16125550142"]],
  ["textConsent", ["Y", "no", { type: "b", value: 1 }, ""], [true, false, true, undefined]],
  ["hsid", [123456789012, { value: 42, format: '"P-"0000' }, "0"], ["123456789012", "P-0042", undefined]],
])("%s %j", async (heading, values, expected) => {
  const { bills, errors } = await column(heading, values);
  expect(errors).toEqual([]);
  expect(bills.map((bill) => bill[heading])).toEqual(expected);
});

test.each<[string, WorkbookCell[], RegExp]>([
  ["amount", ["1.250"], /thousands/],
  ["amount", ["12,50", "1,250"], /thousands/],
  ["amount", ["10.00", "12,50"], /decimal comma/],
  ["amount", ["1.00", "10.0051"], /fraction of a cent/],
  ["amount", [10.005], /fraction of a cent/],
  ...["12,34,567.00", "€25", "25 00", "1.2E+3", "-", "(25", "-25 CR", "2O.00", "5%"].map(
    (text): [string, string[], RegExp] => ["amount", [text], /not an amount/],
  ),
  ["amount", [""], /no amount/],
  ["amount", ["1000000.01"], /more than/],
  ["amount", ["#####"], /narrow column/],
  ["amount", [dateCell("2027-01-05")], /holds a date/],
  [
    "amount",
    [
      { value: 5, format: "[$$-409]#,##0.00" },
      { value: 5, format: "[$€-2] #,##0.00" },
    ],
    /in €/,
  ],
  [
    "amount",
    [
      { value: 5, format: "#,##0.00_€" },
      { value: 5, format: '"£"0.00' },
    ],
    /in £/,
  ],
  [
    "amount",
    [
      { value: 5, format: "[$USD] 0.00" },
      { value: 5, format: "0.00 [$CAD]" },
    ],
    /in CAD/,
  ],
  ["amount", [{ type: "e", xml: "<v>#REF!</v>" }], /#REF!/],
  ["amount", [{ xml: "<f>A1+1</f>" }], /no saved result/],
  ["dueDate", ["2/30/2027"], /not a date/],
  ["dueDate", ["4/25/2027", "25/4/2027"], /day first/],
  ["dueDate", ["41527"], /without its slashes/],
  ["dueDate", ["25/4/2027", dateCell("2027-03-04")], /swapped/],
  ["dateOfBirth", ["1985"], /not a date/],
  ["dateOfBirth", [dateCell("2029-05-15")], /cannot be a date of birth/],
  ["dateOfBirth", ["1/1/1900"], /cannot be a date of birth/],
  ["asOf", ["1/16/2027"], /future/],
  ["patientId", ["1.2E+11"], /digits are lost/],
  ["patientId", [1.23457e11], /digits are lost/],
  ["patientId", [dateCell("2027-03-04")], /into a date/],
  ["email", ["ana@example.com; bo@example.com"], /not one e-mail/],
  ["phone", ["555-0142"], /area code/],
  ["textConsent", ["maybe"], /neither yes nor no/],
  ["lastName", ["Mu\ufffdoz"], /wrong encoding/],
])("%s %j is refused by row and column", async (heading, values, cause) => {
  const { errors } = await column(heading, values);
  expect(errors).toEqual([{ row: values.length + 1, column: heading, detail: expect.stringMatching(cause) }]);
});

test("a formula's 0 settles no bill if the workbook's writer never worked it out", async () => {
  const rows = [
    ["reference", "amount"],
    ["A1", { xml: "<f>100+25</f><v>125</v>" }],
    ["A2", 0],
    ["A3", { xml: "<f>C4-D4</f><v>0</v>" }],
    ["Total", { xml: "<f>SUM(B2:B4)</f><v>0</v>" }],
  ];
  expect((await read(workbook([{ rows }], { awaitsCalculation: true }))).errors).toEqual([
    { row: 4, column: "amount", detail: expect.stringMatching(/no saved result/) },
  ]);
  expect((await read(sheet(...rows))).bills.map(({ amount }) => amount)).toEqual([12_500, 0, 0]);
});

const COMPOUND = Buffer.from("d0cf11e0a1b11ae1", "hex");
const flipped = (bytes: Buffer, at: number) => bytes.fill(bytes[at] ^ 0x10, at, at + 1);
const GOOD_SHEET = sheet(HEADER, ...ROWS);

test.each<[string, string | Uint8Array, number | null, RegExp]>([
  ["a reference twice", 'sep=,\nTitle\n\nreference,amount,description\nA1,5,"two\nlines"\nA1,6,\n', 5, /also in row 4/],
  ["no reference", "reference,amount,description\nA1,5,x\n,900,Total knee replacement\n", 3, /no reference/],
  ["an amount that is no sum", "reference,amount\nA1,5\nA2,6\n,7\n", 4, /no reference/],
  ["an unquoted comma", "reference,amount\nA1,1,250.00\n", 2, /shifted/],
  [
    "an unquoted comma before an empty column",
    "reference,name,zip,amount,note\nA1,Bo,55401,5,\nA2,Ruiz, Ana,55401,6,\nA3,Cy,55401,5,\n",
    3,
    /shifted/,
  ],
  ["an unquoted comma in a short row", "reference,amount,description\nA1,1,250.00\n", 2, /shifted/],
  ["an open quote", 'reference,amount\nA1,5\n\n"A2,6\nA3,7\n', 4, /quotation mark/],
  ["a quote that a later row closes", 'reference,name,amount\nA1,"Bo,5\nA2,"Ruiz, Ana",6\n', 2, /quotation mark/],
  ["a file cut short", "reference,amount,name\nA1,125.00,Bo\nA2,12", 3, /ends in the middle/],
  ["two balances that differ", "reference,Balance,Amount Due\nA1,5,5\nA2,6,7\n", 3, /differ/],
  ["no amount column", "Invoice,Insurance Balance\nA1,5\n", 1, /the amount/],
  ["only headings", "reference,amount\n", 1, /no bills/],
  ["nothing", "", null, /empty/],
  [
    "several sheets of bills",
    workbook([{ rows: [HEADER, ROWS[0]] }, { rows: [HEADER, ROWS[1]] }]),
    null,
    /Several sheets/,
  ],
  ["an .xls", COMPOUND, null, /97-2003.*save it as/],
  ["a password", Buffer.concat([COMPOUND, Buffer.from("EncryptedPackage", "utf16le")]), null, /remove the password/],
  ["a PDF", "%PDF-1.7\n", null, /PDF.*Export/],
  ["a web page named .xls", "<html><table></table></html>", null, /web page/],
  ["a zipped CSV", zipSync({ "bills.csv": Buffer.from(CLEAN) }), null, /Unpack it/],
  ["half a workbook", GOOD_SHEET.subarray(0, 900), null, /damaged/],
  [
    "a changed byte",
    flipped(Buffer.from(GOOD_SHEET), GOOD_SHEET.indexOf("xl/sharedStrings.xml") + 120),
    null,
    /damaged/,
  ],
  [
    "a workbook that unpacks to far more",
    workbook([{ rows: [HEADER] }], { more: { "xl/pad.xml": new Uint8Array(21 << 20) } }),
    null,
    /unpacks/,
  ],
  ["100,001 rows", `Title\nreference,amount\n${"A,1\n".repeat(100_001)}`, null, /100,000 rows/],
])("%s is refused with its cause", async (_, file, row, cause) => {
  expect((await read(file)).errors).toMatchObject([{ row, detail: expect.stringMatching(cause) }]);
});

test("a balance is preferred to a total, and the patient's share to both", async () => {
  expect((await read("Invoice,Total Charges,Amount,Balance\nA1,900,800,50\n")).bills).toMatchObject([{ amount: 5000 }]);
  expect((await read("Invoice,Balance,Patient Balance\nA1,900,50\n")).bills).toMatchObject([{ amount: 5000 }]);
});

test("a time with no offset is the merchant's, and a bare day spans that day there", async () => {
  const { bills } = await column("asOf", ["1/14/2027 5:30 PM", "2027-01-14T17:30:00Z", "2026-11-01"]);
  expect(bills.map(({ asOf }) => asOf)).toEqual([
    { from: "2027-01-14T23:30:00.000Z" },
    { from: "2027-01-14T17:30:00.000Z" },
    { from: "2026-11-01T05:00:00.000Z", until: "2026-11-02T06:00:00.000Z" },
  ]);
});

test("what was left out, hidden or does not add up is noted", async () => {
  const file = workbook([{ hiddenRows: [3], rows: [HEADER, ...ROWS, ["Total", 1400]] }]);
  expect((await read(file)).notes).toEqual([
    expect.stringMatching(/totals.*row 4/),
    expect.stringMatching(/Hidden.*row 3/),
    expect.stringMatching(/\$1,400.00.*\$1,330.50/),
  ]);
});

test("a file with no headings is not matched at the cost of its first bill", async () => {
  const { errors } = await read("A1,5.00\nA2,6.00\n", { match: ["reference", "balance"] });
  expect(errors).toMatchObject([{ row: 1, detail: expect.stringMatching(/no row of headings/) }]);
});

test("whatever its style, a file gives its own amounts and dates, or an error", async () => {
  const money = (locale: string, digits: number) => (cents: number) =>
    (cents / 100).toLocaleString(locale, { minimumFractionDigits: digits, maximumFractionDigits: 2 });
  const accounting = (cents: number) =>
    cents < 0 ? `($${money("en-US", 2)(-cents)})` : `$${money("en-US", 2)(cents)} `;
  const amounts = fc.constantFrom(
    money("en-US", 2),
    money("en-US", 0),
    money("de-DE", 2),
    money("de-DE", 0),
    money("fr-FR", 2),
    accounting,
  );
  const spelled = (locale: string, options: Intl.DateTimeFormatOptions = {}) => {
    const format = new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options });
    return (day: string) => format.format(new Date(day));
  };
  const dayFirst = [spelled("en-GB"), spelled("de-DE")];
  const dates = fc.constantFrom(
    String,
    spelled("en-US"),
    spelled("en-US", { dateStyle: "short" }),
    spelled("en-US", { dateStyle: "full" }),
    spelled("en-GB", { dateStyle: "medium" }),
    ...dayFirst,
  );
  const bill = fc.record({
    amount: fc.oneof(
      fc.integer({ min: -99_999, max: 9_999_999 }),
      fc.integer({ min: 0, max: 9999 }).map((dollars) => dollars * 100),
    ),
    dateOfBirth: fc
      .integer({ min: -14_000, max: 20_000 })
      .map((days) => new Date(days * 86_400_000).toISOString().slice(0, 10)),
    description: fc.stringMatching(/^[a-z][a-z,;|"é]{0,8}$/),
  });
  let whole = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(bill, { minLength: 1, maxLength: 5 }),
      amounts,
      dates,
      fc.constantFrom(",", ";", "\t"),
      async (bills, amountOf, dateOf, delimiter) => {
        // With no day past the 12th, a day-first file cannot be told from a month-first one.
        fc.pre(!dayFirst.includes(dateOf) || bills.some(({ dateOfBirth }) => dateOfBirth.slice(8) > "12"));
        const rows = bills.map(({ amount, dateOfBirth, description }, at) => [
          `R${at}`,
          amountOf(amount),
          dateOf(dateOfBirth),
          `x${description}`,
        ]);
        const found = await read(csv([["Invoice", "Balance", "DOB", "Description"], ...rows], delimiter));
        for (const { detail } of found.errors) expect(detail).toMatch(/could be thousands/);
        if (found.errors.length > 0) return;
        whole++;
        expect(found.bills).toEqual(
          bills.map((each, at) => ({ ...each, reference: `R${at}`, description: `x${each.description}` })),
        );
      },
    ),
    { seed: 21, numRuns: 200 },
  );
  expect(whole).toBeGreaterThan(180);
});

test("a remembered match does not hide a balance that is new to the file", async () => {
  const layouts: ReadOptions["layouts"] = [
    { headings: ["slip", "amount", "a", "b"], match: ["reference", "total", null, null] },
  ];
  expect((await read("Slip,Amount,A,B,DOB\nA1,900,,,3/9/84\n", { layouts })).bills).toMatchObject([
    { amount: 90_000, dateOfBirth: "1984-03-09" },
  ]);
  expect((await read("Slip,Amount,A,B,Balance\nA1,900,,,40\n", { layouts })).errors).toMatchObject([
    { column: "Balance" },
  ]);
});

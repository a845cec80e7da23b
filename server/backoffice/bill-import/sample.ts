import { stringify } from "csv-stringify/sync";
import { addDays } from "@/server/platform/calendar";

const HEADINGS = [
  "Reference",
  "Balance",
  "First name",
  "Last name",
  "Date of birth",
  "Email",
  "Mobile",
  "Text consent",
  "Due date",
  "Description",
  "Date of service",
  "HSA eligible amount",
];

/** A file to fill in, with a column for each of the merchant's customer keys. */
export function sampleFile(customerKeys: string[], today: string): string {
  const due = addDays(today, 30);
  const rows = [
    [...HEADINGS, ...customerKeys],
    [
      "SAMPLE-1",
      "125.00",
      "Ana",
      "Rivera",
      "1984-03-17",
      "ana@example.com",
      "612-555-0142",
      "yes",
      due,
      "Office visit",
      today,
      "125.00",
      ...customerKeys.map(() => "SAMPLE-A"),
    ],
    [
      "SAMPLE-2",
      "1250.50",
      "Sam",
      "Okafor",
      "1971-11-02",
      "sam@example.com",
      "",
      "no",
      due,
      "Imaging",
      today,
      "",
      ...customerKeys.map(() => "SAMPLE-B"),
    ],
  ];
  return stringify(rows, { bom: true, record_delimiter: "windows", escape_formulas: true });
}

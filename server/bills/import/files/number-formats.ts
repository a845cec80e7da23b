import type { NumberFormat } from "./sheet";
import { readXml } from "./xml";

/** The formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30), East Asian dates included. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

const LITERAL = /"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]/g;
const OTHER_CURRENCY = /(?!\$)\p{Sc}|(?<=\[\$)(?!USD)[A-Z]{3}\b/u;

function maskOf(section: string): string | undefined {
  if (!/^[0 -]*0[0 -]*$/.test(section.replace(LITERAL, ""))) return undefined;
  return section.replace(
    new RegExp(`${LITERAL.source}|0`, "g"),
    (token: string, inQuotes?: string, escaped?: string) => inQuotes ?? escaped ?? (token === "0" ? "\0" : ""),
  );
}

function formatOf(id: number, code: string | undefined, from1904: boolean): NumberFormat {
  if (code === undefined)
    return { kind: isBuiltInDate(id) ? "date" : id === 9 || id === 10 ? "percent" : "plain", from1904 };
  const [section = ""] = code.split(";");
  const symbols = section.replace(LITERAL, "");
  if (/[dmyhs]/i.test(symbols) && !/[0#?]{2}|#/.test(symbols.replace(/s\.0+/i, ""))) return { kind: "date", from1904 };
  const [currency] = OTHER_CURRENCY.exec(section.replace(/[_*]./g, "")) ?? [];
  return { kind: symbols.includes("%") ? "percent" : "plain", mask: maskOf(section), currency, from1904 };
}

/** The format of each style, by the number that a cell gives in its `s`. */
export async function readNumberFormats(styles: AsyncIterable<string>, from1904: boolean): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list = "";
  await readXml(styles, {
    open(tag, attributes, decode) {
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      else if (tag === "numFmt" && list === "numFmts")
        codes.set(Number(attributes().numFmtId), decode(attributes().formatCode ?? "").slice(0, 255));
      else if (tag === "xf" && list === "cellXfs") ids.push(Number(attributes().numFmtId ?? 0));
    },
    close(tag) {
      if (tag === list) list = "";
    },
  });
  const formats = new Map([...new Set(ids)].map((id) => [id, formatOf(id, codes.get(id), from1904)]));
  return ids.flatMap((id) => formats.get(id) ?? []);
}

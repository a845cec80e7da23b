import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/**
 * What a package offers, by name: `./client Tandem.payments.get(0)` is the first argument of that method, and
 * `./embed Display=popup` is one value of that type. The shapes of the API's objects are left to the OpenAPI document.
 */
export type Exports = Record<string, "present" | "value" | "type" | "required" | "optional">;

function isOurs(declaration: ts.Declaration | undefined) {
  if (!declaration || /node_modules\/|\.generated\.ts$/.test(declaration.getSourceFile().fileName)) return false;
  return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

function* describeType(
  checker: ts.TypeChecker,
  given: ts.Type,
  at: string,
  outer: ts.Type[] = [],
): Generator<string[]> {
  const type = given.getNonNullableType();
  if (outer.includes(type)) return;
  const describe = (symbol: ts.Symbol, name: string) =>
    describeType(checker, checker.getTypeOfSymbol(symbol), name, [...outer, type]);
  if (type.isStringLiteral()) yield [`${at}=${type.value}`, "present"];
  if (type.isUnion()) {
    for (const member of type.types) yield* describeType(checker, member, at, [...outer, type]);
    return;
  }
  for (const property of type.getProperties().filter(({ declarations }) => isOurs(declarations?.[0]))) {
    yield [`${at}.${property.name}`, property.flags & ts.SymbolFlags.Optional ? "optional" : "required"];
    yield* describe(property, `${at}.${property.name}`);
  }
  for (const { declaration, parameters } of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
    if (!isOurs(declaration)) continue;
    for (const [place, parameter] of parameters.entries()) {
      const isOptional = checker.isOptionalParameter(parameter.valueDeclaration as ts.ParameterDeclaration);
      yield [`${at}(${place})`, isOptional ? "optional" : "required"];
      yield* describe(parameter, `${at}(${place})`);
    }
  }
}

/** Describes each entry point from its TypeScript source, so that no build is needed. */
export function libraryExports(sources: Record<string, string>): Exports {
  const program = ts.createProgram(Object.values(sources), {
    strict: true,
    types: [],
    jsx: ts.JsxEmit.ReactJSX,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
  });
  const checker = program.getTypeChecker();
  const found: string[][] = [];
  for (const [entry, file] of Object.entries(sources)) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue =
        symbol.flags & ts.SymbolFlags.Value && !exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
      const at = `${entry} ${exported.name}`;
      found.push([at, isValue ? "value" : "type"]);
      if (isValue) found.push(...describeType(checker, checker.getTypeOfSymbol(symbol), at));
      if (symbol.flags & ts.SymbolFlags.Type && isOurs(symbol.declarations?.[0]))
        found.push(...describeType(checker, checker.getDeclaredTypeOfSymbol(symbol), at));
    }
  }
  return Object.fromEntries(found);
}

/** The commands and options that `tandem --help` lists. An option is indented under its command. */
function commandsOf(root: string) {
  const help = execFileSync(process.execPath, ["--import", "tsx", "cli/entries/cli.ts", "--help"], { cwd: root });
  let command = "";
  return [...String(help).matchAll(/^( {2}| {4})(?:-\w, )?([\w-]+)/gm)].map(([, indent, name]) =>
    indent!.length === 2 ? (command = `tandem ${name}`) : `${command} ${name}`,
  );
}

/** The entry points, exported values and types, and commands of the checkout at `root`. */
export function packageExports(root: string): Exports {
  const { exports, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const sources = Object.entries<any>(exports).flatMap(([entry, { types }]) => {
    if (!types) return [];
    const file = join(root, types.replace("dist/library/", "").replace(".d.ts", ".ts"));
    return [[entry, existsSync(file) ? file : `${file}x`]];
  });
  const names = [...Object.keys(exports), ...Object.keys(bin), ...commandsOf(root)];
  return {
    ...Object.fromEntries(names.map((name) => [name, "present"])),
    ...libraryExports(Object.fromEntries(sources)),
  };
}

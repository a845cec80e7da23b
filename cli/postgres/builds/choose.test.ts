import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { describeBuild } from "./build";
import { chooseBuild } from "./choose";

/** Each test is a machine of its own, whose programs are scripts. Under /tmp, where PostgreSQL's account can reach. */
let root: string;
let mask: number;
beforeEach(() => {
  mask = process.umask(0o022);
  root = mkdtempSync("/tmp/tandem-builds-");
  chmodSync(root, 0o755);
  mkdirSync(join(root, "cache"));
  vi.spyOn(console, "log").mockReturnValue();
});
afterEach(() => {
  process.umask(mask);
  vi.restoreAllMocks();
  rmSync(root, { recursive: true });
});

function script(path: string, body: string) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), `#!/bin/sh\nPATH=/usr/bin:/bin\n${body}\n`, { mode: 0o755 });
}

function install(bin: string, version: string) {
  script(`${bin}/postgres`, `echo "postgres (PostgreSQL) ${version} (Example)"`);
  script(`${bin}/initdb`, "");
}

function installer(name: string, body: string) {
  script(`path/${name}`, `echo ${name} "$@" >> ${root}/calls\n${body}`);
}
function conda(name: string, version: string) {
  install("conda", version);
  installer(name, `mkdir env && cp -R ${root}/conda env/bin`);
}
function npm() {
  install("npm", "17.10");
  const native = `node_modules/@embedded-postgres/${process.platform}-${process.arch}/native`;
  installer("npm", `mkdir -p ${native} && cp -R ${root}/npm ${native}/bin && echo [] > ${native}/pg-symlinks.json`);
}
const calls = () => (existsSync(`${root}/calls`) ? readFileSync(`${root}/calls`, "utf8").trim().split("\n") : []);

async function choose(major?: number) {
  const search = { env: { PATH: `${root}/path` }, places: [`${root}/debian`, `${root}/brew`], cache: `${root}/cache` };
  return describeBuild(await chooseBuild(major, search)).split(" (")[0];
}

test("the machine's own comes first: on the PATH, then the newest, and always the data's version", async () => {
  conda("micromamba", "17.9");
  install("debian/14/bin", "14.2");
  install("debian/16/bin", "16.4");
  install("brew/postgresql@17/bin", "17.1");
  install("path", "14.1");
  expect(await choose()).toBe("PostgreSQL 17.1 from this machine");
  install("path", "15.8");
  expect(await choose()).toBe("PostgreSQL 15.8 from this machine");
  expect(await choose(16)).toBe("PostgreSQL 16.4 from this machine");
  expect(calls()).toEqual([]);
});

test.each(["micromamba", "mamba", "conda"])(
  "%s fetches the data's version once, from conda-forge alone",
  async (name) => {
    install("path", "15.8");
    conda(name, "17.9");
    npm();
    expect(await Promise.all([choose(17), choose(17)])).toEqual(Array(2).fill("PostgreSQL 17.9 from conda-forge"));
    expect(calls()).toEqual([expect.stringMatching(/ --override-channels --channel conda-forge postgresql=17$/)]);
  },
);

test("npm's is the last resort, and gives way once conda is at hand", async () => {
  npm();
  expect([await choose(), await choose(17)]).toEqual(Array(2).fill("PostgreSQL 17.10 from npm"));
  expect(calls()).toEqual([expect.stringMatching(/^npm ci .*--ignore-scripts/)]);
  conda("conda", "17.9");
  expect(await choose()).toBe("PostgreSQL 17.9 from conda-forge");
});

test("a conda that fails is tried once, and a version that cannot be had is named", async () => {
  installer("conda", "mkdir env; echo offline >&2; exit 1");
  npm();
  expect([await choose(), await choose()]).toEqual(Array(2).fill("PostgreSQL 17.10 from npm"));
  expect(calls().map((call) => call.split(" ")[0])).toEqual(["conda", "npm"]);
  await expect(choose(16)).rejects.toThrow(
    /^PostgreSQL 16, which made this data folder, .*offline.*set DATABASE_URL\.$/,
  );
});

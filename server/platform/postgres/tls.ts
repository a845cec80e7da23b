import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unescape } from "node:querystring";
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate } from "node:tls";

/** `pg` reads `sslmode` in a way of its own. Here it means what it means to libpq, and so to psql. */

export const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];

export type Tls = ConnectionOptions | false;
type Environment = Record<string, string | undefined>;

const TLS_PARAMETER = /^(ssl(mode|rootcert|cert|key|password|crl)?|uselibpqcompat)=/;
/** The spellings of `pg` itself. */
const MODE_OF_SSL: Record<string, string> = { true: "verify-full", 1: "verify-full", false: "disable", 0: "disable" };
const FILES = {
  sslrootcert: "root.crt",
  sslcrl: "root.crl",
  sslcert: "postgresql.crt",
  sslkey: "postgresql.key",
};

function splitUrl(url: string): { rest: string; given: Record<string, string | undefined> } {
  const [base = "", ...query] = url.split("?");
  const pairs = query.join("?").split("&").filter(Boolean);
  const others = pairs.filter((pair) => !TLS_PARAMETER.test(pair));
  const entries = pairs.map((pair) => pair.split(/=(.*)/s, 2).map((part) => unescape(part)));
  return { rest: others.length > 0 ? `${base}?${others.join("&")}` : base, given: Object.fromEntries(entries) };
}

/** Node looks for an IP address only among the alternative names. libpq falls back on the common name. */
function checkHost(host: string, certificate: PeerCertificate): Error | undefined {
  const isCommonName = certificate.subject?.CN === host && !certificate.subjectaltname?.includes("IP Address:");
  return isCommonName && /^[\d.]+$|:/.test(host) ? undefined : checkServerIdentity(host, certificate);
}

/** The ways to connect, in the order in which to try them, and the URL without its TLS parameters. */
export function readTls(url: string, env: Environment = process.env): { connectionString: string; ways: Tls[] } {
  const { rest: connectionString, given } = splitUrl(url);
  const named = (name: string): string | undefined => given[name] || env[`PG${name.toUpperCase()}`] || undefined;
  const trustsSystem = named("sslrootcert") === "system";
  const asked = given.sslmode || MODE_OF_SSL[given.ssl ?? ""] || given.ssl || env.PGSSLMODE;
  const mode = asked || (trustsSystem ? "verify-full" : "prefer");
  if (![...SSL_MODES, "no-verify"].includes(mode)) throw new Error(`sslmode must be one of ${SSL_MODES.join(", ")}`);
  if (trustsSystem && mode !== "verify-full") throw new Error("sslrootcert=system needs sslmode=verify-full");
  const host = given.host || /^[^/]*\/\/(?:[^/]*@)?([^/?]*)/.exec(url)?.[1] || env.PGHOST || "";
  if (mode === "disable" || /^(\/|%2f)/i.test(host)) return { connectionString, ways: [false] };

  function read(name: keyof typeof FILES): Buffer | undefined {
    const usual = env.HOME && join(env.HOME, ".postgresql", FILES[name]);
    const path = named(name) ?? (usual && existsSync(/* turbopackIgnore: true */ usual) ? usual : undefined);
    try {
      return path ? readFileSync(/* turbopackIgnore: true */ path) : undefined;
    } catch (error) {
      throw new Error(`${name} names a file that cannot be read: ${path}`, { cause: error });
    }
  }

  const ca = trustsSystem ? undefined : read("sslrootcert");
  const tls: ConnectionOptions = {
    ca,
    crl: ca && read("sslcrl"),
    cert: read("sslcert"),
    key: read("sslkey"),
    passphrase: given.sslpassword,
    rejectUnauthorized: mode.startsWith("verify") || (ca !== undefined && mode !== "no-verify"),
    // Anyone can get a certificate from a public authority, so with those the name is always checked.
    checkServerIdentity: mode === "verify-full" || !ca ? checkHost : () => undefined,
  };
  if (mode === "prefer") return { connectionString, ways: [tls, false] };
  return { connectionString, ways: mode === "allow" ? [false, tls] : [tls] };
}

export const NO_TLS = "The server does not support SSL connections";

/** Whether the server was reached and would not talk this way: pg_hba.conf or a pooler refused, or the handshake failed. */
export function isRefusedWay(error: Error): boolean {
  return (
    /^(28000|ERR_(SSL|TLS)_.*|.*(CERT|SIGNATURE|CRL).*)$/.test(String(Reflect.get(error, "code"))) ||
    /\b(SSL|TLS)\b/.test(error.message)
  );
}

import { randomBytes } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { addJob } from "@/server/platform/jobs";
import { createAdmin } from "@/server/staff/create-admin";
import { createTestDatabase } from "@/testing/database";
import { query } from "@/testing/sql";
import { startGateway } from "@/testing/start-gateway";
import { migrate } from "../migrate";
import { prepareDatabase } from "../prepare-database";

const database = await createTestDatabase({ migrated: false });

async function newRole(of = database) {
  const name = `role_${randomBytes(6).toString("hex")}`;
  await query(of.url, `CREATE ROLE ${name} LOGIN PASSWORD 'secret'`);
  return { name, url: Object.assign(new URL(of.url), { username: name, password: "secret" }).href };
}

const [owner, app] = [await newRole(), await newRole()];
await query(database.url, `ALTER DATABASE ${new URL(database.url).pathname.slice(1)} OWNER TO ${owner.name}`);
const beforeMigration = await prepareDatabase(app.url, "sandbox").catch((error) => error);
await migrate(owner.url, { grant: app.name });

test("a role that cannot migrate, or lacks a right, is told what to run", async () => {
  const advice = (name: string) =>
    new RegExp(`^The role ${name} of DATABASE_URL .*"tandem migrate --grant ${name}".*$`);
  expect(beforeMigration).toMatchObject({ name: "Failure", message: expect.stringMatching(advice(app.name)) });
  const other = await newRole();
  await expect(prepareDatabase(other.url, "sandbox")).rejects.toThrow(advice(other.name));
  await migrate(owner.url, { grant: other.name });
  await query(owner.url, `REVOKE UPDATE ON refunds FROM ${other.name}`);
  await expect(prepareDatabase(other.url, "sandbox")).rejects.toThrow("lacks UPDATE on public.refunds");
});

test("a role with rights to the data starts, claims the mode, pays and runs jobs", async () => {
  await prepareDatabase(app.url, "sandbox");
  await expect(prepareDatabase(app.url, "production")).rejects.toThrow("demo logins");
  const gateway = await startGateway(app.url);
  onTestFinished(() => gateway.close());
  const { merchant, ctx } = gateway;
  const { data } = await merchant.pay(await merchant.wallet("pm_card_visa"), [500]);
  expect((await merchant.refund({ paymentId: data.id })).data.status).toBe("COMPLETED");
  await createAdmin(ctx, { email: "ada@example.com", name: "Ada", password: randomBytes(16).toString("hex") });
  expect(await ctx.db.auditEntry.count()).toBe(1);
  await addJob(ctx.db, "prune", {});
  await expect
    .poll(() => query(owner.url, "SELECT FROM graphile_worker.jobs WHERE task_identifier = 'prune'"))
    .toEqual([]);
  expect((await fetch(`${gateway.url}/readyz`)).status).toBe(200);
  expect(gateway.logLines.filter((line) => line.includes("permission denied"))).toEqual([]);
});

test.each([
  `UPDATE audit_entries SET "createdAt" = now()`,
  "DELETE FROM audit_entries",
  "TRUNCATE audit_entries",
  "DROP TABLE audit_entries",
  "ALTER TABLE audit_entries DISABLE TRIGGER audit_entries_keep",
  "DROP FUNCTION refuse_audit_change CASCADE",
  "DELETE FROM _prisma_migrations",
])("it is refused %s", async (statement) => {
  await expect(query(app.url, statement)).rejects.toMatchObject({ code: "42501" });
});

test("it can use the tables of a later migration", async () => {
  await query(owner.url, "CREATE TABLE later (id serial)");
  expect(await query(app.url, "INSERT INTO later DEFAULT VALUES RETURNING id")).toEqual([{ id: 1 }]);
});

test("PostgreSQL's own data roles are enough to start", async () => {
  const role = await newRole();
  await query(database.url, `GRANT pg_read_all_data, pg_write_all_data TO ${role.name}`);
  await prepareDatabase(role.url, "sandbox");
  await expect(query(role.url, "DELETE FROM audit_entries")).rejects.toThrow("cannot be changed");
});

test("--grant refuses a role that is missing or an owner, and anyone but the owner", async () => {
  await expect(migrate(owner.url, { grant: "nobody_here" })).rejects.toThrow("does not exist");
  await expect(migrate(owner.url, { grant: owner.name })).rejects.toThrow("could drop the audit log");
  await expect(migrate(app.url, { grant: app.name })).rejects.toThrow("needs the URL of the tables' owner");
});

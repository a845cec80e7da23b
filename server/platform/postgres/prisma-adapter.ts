import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";

type Adapter = Awaited<ReturnType<PrismaPg["connect"]>>;
type Queryable = Pick<Adapter, "queryRaw" | "executeRaw">;
type Query = Parameters<Adapter["queryRaw"]>[0];

function withOffsets(query: Query): Query {
  const args = [...query.args];
  const argTypes = query.argTypes.map((type, index) => {
    const write = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(write);
      const isTime = value instanceof Date || (type.scalarType === "datetime" && typeof value === "string");
      return isTime ? new Date(value).toISOString() : value;
    };
    args[index] = write(args[index]);
    return type.scalarType === "datetime" ? { ...type, scalarType: "string" as const } : type;
  });
  return { ...query, args, argTypes };
}

function keepOffsets<On extends Queryable>(on: On): On {
  const [queryRaw, executeRaw] = [on.queryRaw.bind(on), on.executeRaw.bind(on)];
  on.queryRaw = (query) => queryRaw(withOffsets(query));
  on.executeRaw = (query) => executeRaw(withOffsets(query));
  return on;
}

/**
 * Prisma's own adapter writes a time without its offset and ignores the offset of one that it reads, which is right
 * only in a session on UTC. A pooler may not keep the zone that we set, so this one keeps the offsets.
 */
export class PrismaAdapter extends PrismaPg {
  override async connect(): Promise<Adapter> {
    const adapter = await super.connect();
    const startTransaction = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolation) => keepOffsets(await startTransaction(isolation));
    return keepOffsets(adapter);
  }
}

const { builtins, getTypeParser } = pg.types;
const readTime = getTypeParser(builtins.TIMESTAMPTZ) as (text: string) => Date;

/** The adapter sends its parsers with each query. This mends the one for times, and leaves other queries alone. */
export function withTimeParser(query: string | pg.QueryConfig): string | pg.QueryConfig {
  if (typeof query === "string" || !query.types) return query;
  const { types } = query;
  const parserOf: typeof getTypeParser = (...[type, format]: Parameters<typeof getTypeParser>) =>
    type === builtins.TIMESTAMPTZ ? (text: string) => readTime(text).toISOString() : types.getTypeParser(type, format);
  return { ...query, types: { getTypeParser: parserOf } };
}

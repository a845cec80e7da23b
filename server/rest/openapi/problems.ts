import { z } from "zod";
import { importErrorFields, importReply } from "@/server/bills/import/report";
import { billBalanceReply } from "@/server/core/bills/part-payment";
import { paymentReply } from "@/server/core/payments/view";
import { refundReply } from "@/server/core/refunds/view";
import { setupReply } from "@/server/core/wallet/view";
import { FIELD_CODES, type ProblemCode, PROBLEMS } from "@/server/platform/problems";
import { problemTypeUrl } from "../responses";
import type { Route } from "../route";
import { v1ReplyOf } from "../v1/replies";
import { type Example, reference, type ResponseDescription } from "./types";

export const PROBLEM_CODES = Object.keys(PROBLEMS) as ProblemCode[];

export const problemCode = z
  .enum(PROBLEM_CODES)
  .meta({ id: "ProblemCode", description: "The last segment of a problem's `type`." });

const DATA = "The resource that was declined or refused, or that already has the merchantTransactionId.";

export const problemReply = z
  .object({
    type: z.url().describe("A page on this server that gives the cause and the remedy. It ends in the error's code."),
    title: z.enum([...new Set(Object.values(PROBLEMS).map(({ title }) => title))]),
    status: z.int().describe("The HTTP status."),
    detail: z.string().describe("What is wrong with this request. With `errors`, the first one's."),
    instance: z.string().describe("The request's path."),
    logref: z.guid().describe("Names the request in the gateway's log."),
    errors: z
      .array(
        z.object({
          title: z.string(),
          detail: z.string(),
          instance: z.string().describe("A JSON pointer into the body, or one that starts with /headers or /query."),
          code: z.enum(FIELD_CODES).describe("The kind of fault. Match on this, and not on `detail`."),
          row: importErrorFields.row.optional(),
          column: importErrorFields.column.optional(),
        }),
      )
      .optional()
      .describe("Every bad field."),
    data: z.union([paymentReply, refundReply, setupReply, billBalanceReply, importReply]).optional().describe(DATA),
  })
  .meta({ id: "Problem", description: "An error, as RFC 9457 lays it out." });

export const v1ProblemReply = problemReply
  .extend({
    data: z
      .union([...[paymentReply, refundReply, setupReply].map(v1ReplyOf), billBalanceReply])
      .optional()
      .describe(DATA),
  })
  .meta(problemReply.meta() ?? {});

export function problemExample(baseUrl: string, code: ProblemCode): Example {
  const { status, title, cause, remedy } = PROBLEMS[code];
  const fieldError = code === "invalid-request" && {
    title,
    detail: "amount is required",
    instance: "/amount",
    code: "required",
  };
  const value = {
    type: problemTypeUrl(baseUrl, code),
    title,
    status,
    detail: fieldError ? fieldError.detail : cause,
    instance: code.includes("refund") ? "/v2/refunds" : "/v2/payments",
    logref: "0198f3a2-6c1e-7b40-9d55-3f2a8c7e1b09",
    ...(fieldError && { errors: [fieldError] }),
  };
  return { summary: cause, description: remedy, value };
}

export const SERVER_PROBLEMS: ProblemCode[] = ["internal", "unavailable", "recovery-pending"];

/** The route's own problems, and those that follow from its shape. */
export function problemsOf({ method, path, scopes, body, upload, returns, problems = [] }: Route): ProblemCode[] {
  const when = (applies: unknown, ...codes: ProblemCode[]): ProblemCode[] => (applies ? codes : []);
  const isShopper = scopes.includes("user");
  return [
    "invalid-request",
    "merchant-not-found",
    ...when(problems.includes("declined"), "processor-setup"),
    ...when(scopes.length > 0, "unauthorized", "forbidden"),
    ...when(scopes.length > 0 && !isShopper, "rate-limited"),
    ...when(path.includes("{") || returns === "list-or-one" || isShopper, "not-found"),
    ...when(body ?? upload, "unreadable-body", "body-too-large"),
    ...when(method === "POST" && !upload, "idempotency-key-reused"),
    ...when(returns, "invalid-cursor"),
    ...problems,
    ...SERVER_PROBLEMS,
  ];
}

/** One response for each status, with an example of each problem that has it. */
export function problemResponses(given: ProblemCode[]): Record<string, ResponseDescription> {
  const codes = PROBLEM_CODES.filter((code) => given.includes(code));
  const statuses = [...new Set(codes.map((code) => PROBLEMS[code].status))];
  return Object.fromEntries(
    statuses.map((status) => {
      const kinds = codes.filter((code) => PROBLEMS[code].status === status);
      const headers = status === 429 || status === 503 ? ["X-Request-Id", "Retry-After"] : ["X-Request-Id"];
      const examples = Object.fromEntries(kinds.map((code) => [code, reference("examples", code)]));
      const response: ResponseDescription = {
        description: kinds.join(", "),
        headers: Object.fromEntries(headers.map((name) => [name, reference("headers", name)])),
        content: { "application/problem+json": { schema: reference("schemas", "Problem"), examples } },
      };
      return [status, response];
    }),
  );
}

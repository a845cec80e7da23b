import { auditFilters, listAudit } from "@/server/staff/audit-log";
import { listMembers, memberFilters } from "@/server/staff/list-members";
import { MANAGERS, READERS } from "@/server/staff/roles";
import { deliveryFilters, listDeliveries } from "../webhooks/deliveries";
import { defineExport } from "./csv";

/** The lists that are about the install rather than its money. */
export const SETTINGS_EXPORTS = {
  webhooks: defineExport({
    roles: READERS,
    filters: deliveryFilters,
    list: listDeliveries,
    columns: {
      "Event id": (row) => row.eventId,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      Event: (row) => row.name,
      "Resource id": (row) => row.resourceId,
      Endpoint: (row) => row.url,
      Status: (row) => row.state,
      Tries: (row) => row.tries,
      "Last HTTP status": (row) => row.lastTry?.status,
      "Last reply": (row) => row.lastTry?.reply,
    },
  }),
  staff: defineExport({
    roles: MANAGERS,
    filters: memberFilters,
    list: async (ctx, scope, filters) => ({ rows: await listMembers(ctx, scope, filters), prev: null, next: null }),
    columns: {
      "Staff id": (row) => row.id,
      Name: (row) => row.name,
      "E-mail": (row) => row.email,
      Role: (row) => row.role,
      Merchant: (row) => row.merchantName,
      Status: (row) => row.status,
      "Two-step sign-in": (row) => row.hasTwoStep,
      "Agent user id": (row) => row.agentUserId,
      "Access verified": (row) => row.isAccessVerified,
      "Last sign-in": (row) => row.lastSignInAt,
    },
  }),
  audit: defineExport({
    roles: MANAGERS,
    filters: auditFilters,
    list: listAudit,
    columns: {
      "Entry id": (row) => row.id,
      Created: (row) => row.createdAt,
      Who: (row) => row.actor,
      Action: (row) => row.action,
      Merchant: (row) => row.merchantName,
      "Record type": (row) => row.recordType,
      "Record id": (row) => row.recordId,
      Detail: (row) => JSON.stringify(row.detail),
      "IP address": (row) => row.ipAddress,
      Browser: (row) => row.userAgent,
    },
  }),
};

import type { Account } from "../core/account";
import type { CustomerRecord } from "../core/records";
import { noSuch } from "../errors";

/** A deleted customer can still be retrieved, but no longer used. */
export function undeletedCustomer(account: Account, id: string, param?: string): CustomerRecord {
  const customer = account.customers.get(id, param);
  if (customer.deleted) throw noSuch("customer", id, param);
  return customer;
}

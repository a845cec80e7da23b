import type { Account } from "../core/account";
import type { ReviewRecord } from "../core/records";
import { wrongState } from "../errors";
import { closeReview } from "../radar/lifecycle";
import { listParams, page } from "../requests/paging";
import { chargeFilters, listByCharge } from "./list-by-charge";
import { noParams, route } from "./route";

function approve(account: Account, id: string): ReviewRecord {
  const review = account.reviews.get(id);
  if (review.closedAs) throw wrongState(`This review is already closed: it was ${review.closedAs}.`);
  closeReview(account, review.payment, "approved");
  return review;
}

export const radarRoutes = [
  route("GET /v1/radar/early_fraud_warnings/:id", "radar.early_fraud_warning", noParams, (account, _, id) =>
    account.warnings.get(id),
  ),
  route("GET /v1/radar/early_fraud_warnings", "radar.early_fraud_warning[]", chargeFilters, (account, params) =>
    listByCharge(account, account.warnings, params),
  ),
  route("POST /v1/reviews/:id/approve", "review", noParams, (account, _, id) => approve(account, id)),
  route("GET /v1/reviews/:id", "review", noParams, (account, _, id) => account.reviews.get(id)),
  route("GET /v1/reviews", "review[]", listParams, ({ reviews }, params) =>
    page(reviews, reviews.all, params, (review) => !review.closedAs),
  ),
];

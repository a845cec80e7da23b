import { router } from "./base";
import { calls } from "./calls";
import { debitAuthorization } from "./debit";
import { links } from "./links";
import { acceptPartial, pay, payRest, resume, savedMethods } from "./paying";
import { emailReceipt } from "./receipt";
import { cancel, finish, keepAlive, view } from "./session";
import { addMethod, editMethod, removeMethod, selectMethod } from "./wallet";

export const checkoutRouter = router({
  view,
  keepAlive,
  cancel,
  finish,
  debitAuthorization,
  pay,
  resume,
  payRest,
  acceptPartial,
  savedMethods,
  emailReceipt,
  addMethod,
  editMethod,
  removeMethod,
  selectMethod,
  calls,
  links,
});

export type CheckoutRouter = typeof checkoutRouter;

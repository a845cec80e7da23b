export { postBill as POST } from "@/server/demo/routes";

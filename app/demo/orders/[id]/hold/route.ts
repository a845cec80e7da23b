export { postHold as POST } from "@/server/demo/routes";

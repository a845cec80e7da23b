export { postOrder as POST } from "@/server/demo/routes";

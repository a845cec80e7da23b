export { getWebhooks as GET } from "@/server/demo/routes";

import { createFile, uploadParams } from "../files/upload";
import { fits, listParams, page } from "../requests/paging";
import { text } from "../requests/params";
import { noParams, route } from "./route";

export const fileRoutes = [
  route("POST /v1/files", "file", uploadParams, createFile),
  route("GET /v1/files/:id", "file", noParams, (account, _, id) => account.files.get(id)),
  route("GET /v1/files", "file[]", listParams.extend({ purpose: text.optional() }), ({ files }, params) =>
    page(files, files.all, params, (file) => fits(file.purpose, params.purpose)),
  ),
];

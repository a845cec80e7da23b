import { prerender } from "react-dom/static";

/**
 * What "view source" shows of a page: its metadata, its HTML, and the props of its client components, which Next.js
 * sends along whether or not they are drawn. The test file stands in for `next/headers` and `next/dynamic`.
 */
export async function pageSource(file: string, id: string, query: object = {}) {
  const page = await import(/* @vite-ignore */ `../../app/${file}`);
  const props = { params: Promise.resolve({ id, token: id }), searchParams: Promise.resolve(query) };
  const [metadata, tree] = await Promise.all([page.generateMetadata?.(props), page.default(props)]);
  const html = await new Response((await prerender(tree)).prelude).text();
  // React's own fields lead back into the tree, and the catalogue of texts is the same for everyone.
  const sent = JSON.stringify([metadata, tree], (key, value) => (/^(_[a-z]+|messages)$/.test(key) ? undefined : value));
  return html + sent;
}

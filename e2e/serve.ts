import { servePage } from "../scripts/browser.ts";

/** The tests run on the production build, served as `npm start` serves it. */
export default async function serve() {
  const { url, stop } = await servePage();
  process.env.VERBATIM_URL = url;
  return stop;
}

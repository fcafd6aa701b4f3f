import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { SECURITY_HEADERS } from "./headers.ts";

/** Settings and the offline copy belong to an origin, so the port stays the same when it can. */
const USUAL_PORT = 4173;
const PAGE = fileURLToPath(new URL("../../page", import.meta.url));

/** Returns the URL. Without `port`, it takes the usual one, or any free one if that is taken. */
export async function serve(port: number | undefined): Promise<string> {
  if (!existsSync(PAGE)) throw new Error("The page has not been built. Run npm run build.");
  // It lists the built files once, and serves nothing that is not on that list.
  const files = sirv(PAGE, { etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    response.setHeader("Cache-Control", "no-cache");
    if (request.method === "GET" || request.method === "HEAD") files(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, "127.0.0.1"), "listening");
  await listen(port ?? USUAL_PORT).catch((error) => {
    if (port === undefined && error.code === "EADDRINUSE") return listen(0);
    throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Choose another with --port.`) : error;
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

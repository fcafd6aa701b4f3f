import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import send from "send";
import { SECURITY_HEADERS } from "./headers.ts";

/** Settings and the offline copy belong to an origin, so the port stays the same when it can. */
const USUAL_PORT = 4173;
const PAGE = fileURLToPath(new URL("../../page", import.meta.url));

/** A path outside the page, a file that has gone and a bad range each get an error response. */
function sendFile(request: IncomingMessage, response: ServerResponse): void {
  const [path] = (request.url ?? "/").split("?");
  const refuse = (status: number, headers = {}): void => {
    if (response.headersSent) return void response.destroy();
    for (const name of ["Content-Length", "Content-Range", "Content-Type", "ETag"]) response.removeHeader(name);
    response.writeHead(status === 403 ? 404 : status, headers).end();
  };
  send(request, path, { root: PAGE, cacheControl: false })
    .on("directory", () => refuse(404))
    .on("error", ({ status = 500, headers }) => refuse(status, headers))
    .pipe(response);
}

/** Returns the URL. Without `port`, it takes the usual one, or any free one if that is taken. */
export async function serve(port: number | undefined): Promise<string> {
  if (!existsSync(PAGE)) throw new Error("The page has not been built. Run npm run build.");
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    response.setHeader("Cache-Control", "no-cache");
    if (request.method === "GET" || request.method === "HEAD") sendFile(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, "127.0.0.1"), "listening");
  await listen(port ?? USUAL_PORT).catch((error) => {
    if (port === undefined && error.code === "EADDRINUSE") return listen(0);
    throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Choose another with --port.`) : error;
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

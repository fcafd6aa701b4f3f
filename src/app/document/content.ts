/* A version's text on its way to a worker. */
import { transfer } from "comlink";
import type { Content } from "../../worker/protocol.ts";
import { toParts } from "./slices.ts";
import type { Version } from "./version.ts";

export function contentOf({ large, text }: Version): Content | Promise<Content> {
  return large?.blob ?? toParts(text);
}

/** Marks `message` so that the bytes of `content` are moved to the worker, not copied. */
export function handOver<Message>(message: Message, content: Content): Message {
  return transfer(message, Array.isArray(content) ? content.map(({ buffer }) => buffer) : []);
}

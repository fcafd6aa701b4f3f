/* A version's text on its way to a worker. */
import { transfer } from "comlink";
import type { Content } from "../../worker/protocol.ts";
import { toParts } from "./slices.ts";
import type { Version } from "./version.ts";

export function contentOf({ large, text }: Version): Content | Promise<Content> {
  return large?.blob ?? toParts(text);
}

/** Marks `message` so that the bytes of `contents` are moved to the worker, not copied. */
export function handOver<Message>(message: Message, ...contents: Content[]): Message {
  const parts = contents.flatMap((content) => (Array.isArray(content) ? content : []));
  return transfer(
    message,
    parts.map(({ buffer }) => buffer),
  );
}

/* A version's text on its way to a worker or a file. */
import { transfer } from "comlink";
import type { Content, JobRequest } from "../../worker/protocol.ts";
import { toBlob, toParts } from "./slices.ts";
import { currentOptions, type DocumentState } from "./state.ts";
import type { Version } from "./version.ts";

export function contentOf(version: Version): Content | Promise<Content> {
  return version.large?.blob ?? toParts(version);
}

export function blobOf(version: Version): Blob | Promise<Blob> {
  return version.large?.blob ?? toBlob(version);
}

/** Marks `message` so that the bytes of `contents` are moved to the worker, not copied. */
export function handOver<Message>(message: Message, ...contents: Content[]): Message {
  const parts = contents.flatMap((content) => (Array.isArray(content) ? content : []));
  return transfer(
    message,
    parts.map(({ buffer }) => buffer),
  );
}

/** For a worker other than the document's own. */
export async function requestOf(state: DocumentState, contentId = state.input.id): Promise<JobRequest> {
  const { input } = state;
  const content = await contentOf(input);
  return handOver({ contentId, documentId: input.documentId, options: currentOptions(state), content }, content);
}

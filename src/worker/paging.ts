/* Keeps the styled or converted output of a job readable while it is first written. */
import type { Styling } from "../engine/styling.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { PagedText } from "../engine/view/paged-text.ts";
import { PagedOutput } from "../engine/writer/paged.ts";

export interface Paged {
  text: ByteSource;
  /** The same, if it is JSON. Only then can a place in it be led back to an entry. */
  json: PagedOutput | undefined;
  /** Call with each chunk of the first writing. */
  follow(chunk: Uint8Array): void;
}

export function startPaging({ plan, writer, transcriber }: Styling): Paged {
  if (transcriber) {
    const text = new PagedText(plan.pieces, () => transcriber.fresh());
    return { text, json: undefined, follow: (chunk) => text.follow(transcriber, chunk) };
  }
  const json = new PagedOutput(plan);
  return { text: json, json, follow: (chunk) => json.follow(writer, chunk) };
}

import type { Edit } from "../../problem.ts";
import { applyEdits } from "../../text/edits.ts";
import type { Departure } from "../departures.ts";
import { answerTags, fences, reasoning } from "./answers.ts";
import { base64 } from "./base64.ts";
import { call, doubledBraces } from "./code.ts";
import { escaping, quoting, shellQuoting } from "./escapes.ts";
import { linePrefix } from "./prefix.ts";
import { colours, hardWraps } from "./terminal.ts";
import { chunkSizes, eventStream } from "./transport.ts";
import type { Wrapping } from "./wrapping.ts";

/** What stands round the lines of JSON Lines, too. */
export const FRAMES: Wrapping[] = [chunkSizes, eventStream, reasoning, answerTags, fences];

/**
 * Every wrapping, the outermost first. Plain text before and after the document is not among them:
 * only the lexer knows where the document ends, so surroundings.ts serves it.
 */
export const WRAPPINGS: Wrapping[] = [
  colours,
  base64,
  chunkSizes,
  eventStream,
  linePrefix,
  hardWraps,
  reasoning,
  answerTags,
  fences,
  call,
  shellQuoting,
  quoting,
  escaping,
  doubledBraces,
];

export interface Peeled {
  departures: Departure[];
  edits: Edit[];
  inner: string;
}

/** Takes off the first of `wrappings` that `text` has. */
export function peel(text: string, wrappings: Wrapping[]): Peeled | undefined {
  for (const find of wrappings) {
    const departures = find(text);
    if (!departures) continue;
    const edits = departures.flatMap((departure) => departure.edits);
    return { departures, edits, inner: applyEdits(text, edits) };
  }
}

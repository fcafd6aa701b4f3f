import { LIMITS } from "../engine/limits.ts";
import { limitError } from "../engine/problem.ts";
import { Source } from "../engine/source.ts";
import { concatBytes } from "../engine/text/byte-buffer.ts";
import { BlobSource } from "./blob-source.ts";
import type { Content } from "./protocol.ts";

export function toSource(content: Content): Source {
  if (Array.isArray(content)) return Source.ofEncodedText(concatBytes(content));
  if (content.size > LIMITS.repairBytes) throw limitError("repairBytes");
  return new Source(new BlobSource(content).read(0, content.size), "UTF-8");
}

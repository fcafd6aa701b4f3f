/* What a tag means, and what is said when JSON cannot hold it. */
import type { DocumentEvent } from "js-yaml";
import { about, quoteless, type Wording } from "../../redaction/cause.ts";
import { excerpt } from "../../tolerant/departures.ts";

const STANDARD_PREFIX = "tag:yaml.org,2002:";

/** `int` for `!!int`, however it is spelt under the document's `%TAG` lines. Undefined if it is not a standard tag. */
export function standardName(tag: string, directives: DocumentEvent["directives"]): string | undefined {
  const handle = tag.slice(0, Math.max(tag.lastIndexOf("!"), 0) + 1);
  let prefix = handle === "!!" ? STANDARD_PREFIX : handle;
  for (const each of directives) if (each.kind === "tag" && each.handle === handle) prefix = each.prefix;
  const full = tag.startsWith("!<") ? tag.slice(2, -1) : prefix + tag.slice(handle.length);
  return full.startsWith(STANDARD_PREFIX) ? full.slice(STANDARD_PREFIX.length) : undefined;
}

export function describeDroppedTag(tag: string): Wording {
  return about(
    `JSON has no tags, so ${excerpt(tag)}`,
    "JSON has no tags, so this one",
    "is left out. Its value is kept.",
  );
}

/** Undefined if the tag says no more than the JSON does. */
export function describeContainerTag(tag: string, name: string | undefined, isMapping: boolean): Wording | undefined {
  if (tag === "!" || name === (isMapping ? "map" : "seq")) return undefined;
  if (name === "set" && isMapping)
    return quoteless("JSON has no !!set, so it becomes an object whose values are null.");
  return describeDroppedTag(tag);
}

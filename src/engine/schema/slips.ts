/* Unknown keywords are ignored, so a slip makes a schema pass what it should not. These are warnings about the schema. */
import { LIMITS } from "../limits.ts";
import type { Problem } from "../problem.ts";
import { ROOT } from "../spans/span-index.ts";
import { misspelling } from "../text/near-miss.ts";
import { reachOf } from "./family.ts";
import { problemsAt } from "./file.ts";
import { KEYWORDS } from "./keywords.ts";
import type { Schema } from "./schema.ts";

/** `note` is no slip for `not`. */
const LONG_KEYWORDS = KEYWORDS.filter((keyword) => keyword.length > 3);
const ANNOTATION = /^(?:\$|(?:id|title|description|default|examples|deprecated|readOnly|writeOnly)$)/;

const CHECKS_NOTHING =
  'Nothing at the top of this schema checks anything, so all data passes. To use a part of it, add a "$ref" to that part.';

/** Only those in the main file, in the order of its text. */
export function slipsIn(root: Schema): Problem[] {
  const { file } = root;
  const slips = new Map<number, string>();
  for (const { node } of reachOf(root).filter((schema) => schema.file === file)) {
    const members = file.members(node);
    for (const [key, value] of members) {
      const meant =
        KEYWORDS.includes(key) || slips.size === LIMITS.problems ? undefined : misspelling(key, LONG_KEYWORDS);
      if (meant && !members.has(meant))
        slips.set(value, `"${key}" is no keyword, and is ignored. Did you mean "${meant}"?`);
    }
  }
  const keys = [...file.members(ROOT).keys()];
  const isIdle = keys.every((key) => !KEYWORDS.includes(key) || key === "$defs" || key === "definitions");
  if (slips.size === 0 && isIdle && keys.some((key) => key === "$defs" || !ANNOTATION.test(key)))
    slips.set(ROOT, CHECKS_NOTHING);
  return problemsAt(file, slips, "warning");
}

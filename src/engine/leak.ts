/* Ways in which a rule that is meant to hide data may have missed its aim, and the words for them. */
import { plural } from "./limits.ts";
import type { ResolvedOptions } from "./options/types.ts";
import { quoteString } from "./text/strings.ts";

export type Leak = { rule: number } & (
  | {
      kind: "unmatched";
      /** It picks keys, and none of its matches is an object. */
      hasMatches: boolean;
      /** A path like the rule's that has matches, and how many. */
      suggestion?: { path: string; count: number };
    }
  | {
      /**
       * Values that show. `opaque`: the rule's path leads into them, but they are one piece of text to it, such as
       * `new Map(…)`. `aliased`: YAML repeats what it hides. `renamed`: they are in a second CSV column of that name.
       */
      kind: "opaque" | "aliased" | "renamed";
      count: number;
      firstPath: string;
    }
  | {
      /** It picks keys that none of its objects has, as when one is misspelt. */
      kind: "absent";
      keys: string[];
    }
);

export function describeLeak(leak: Leak, { rules }: ResolvedOptions): string {
  const subject = `The rule for ${rules[leak.rule].path}`;
  if (leak.kind === "absent")
    return `${subject} picks ${leak.keys.map(quoteString).join(", ")}, which no object there has. Check the spelling.`;
  if (leak.kind !== "unmatched") {
    const others = leak.count > 1 ? ` and ${plural(leak.count - 1, "other")}` : "";
    const place = `at ${leak.firstPath}${others}`;
    if (leak.kind === "opaque") return `${subject} cannot look inside the value ${place}, so it hides nothing there.`;
    const missed = leak.kind === "aliased" ? "a copy made by a YAML alias" : "a second column of the same name";
    return `${subject} misses ${missed}, which still shows ${place}.`;
  }
  const { suggestion } = leak;
  const cure = suggestion ? ` ${suggestion.path} would match ${plural(suggestion.count, "value")}.` : "";
  return `${subject} matches ${leak.hasMatches ? "no object to pick keys from" : "nothing"}, so it hides nothing.${cure}`;
}

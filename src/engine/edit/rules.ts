/* A rule that was made from a row holds that row's path. It follows its value through an edit, so no secret comes out. */
import type { Rule } from "../options/types.ts";
import { type Path, toJsonPath } from "../tree/paths.ts";
import type { Command } from "./command.ts";

/** What `rule` has after the path `start`, if it is for that value or for one inside it. */
function restOf({ path }: Rule, start: string): string | undefined {
  const rest = path.slice(start.length);
  return path.startsWith(start) && /^(?:$|[.[])/.test(rest) ? rest : undefined;
}

/** `path` is that of the entry, and `key` that of the one that was renamed or added. */
export function carryRules(rules: Rule[], path: Path, kind: Command["kind"], key: string | undefined): Rule[] {
  const [own, outer, step] = [toJsonPath(path), path.slice(0, -1), path.at(-1)];
  const shift = { delete: -1, duplicate: 1, after: 1 }[kind as string] ?? 0;
  const at = (rule: Rule, to: string | number, rest: string): Rule => ({
    ...rule,
    path: toJsonPath([...outer, to]) + rest,
  });
  return rules.flatMap((rule) => {
    const rest = restOf(rule, own);
    if (rest !== undefined && step !== undefined) {
      if (kind === "delete") return [];
      if (kind === "key") return at(rule, key as string, rest);
      return kind === "duplicate" ? [rule, at(rule, key ?? (step as number) + 1, rest)] : rule;
    }
    const [, number, inner] = /^\[(\d+)\](.*)$/s.exec(restOf(rule, toJsonPath(outer)) ?? "") ?? [];
    return typeof step === "number" && Number(number) > step ? at(rule, Number(number) + shift, inner) : rule;
  });
}

/* A secret on one side of a comparison is likely to be one on the other, so each side's messages heed the rules of both. */
import { isHiding } from "../../engine/options/resolve.ts";
import type { Documents, OpenDocument } from "./document.ts";
import { ownHiding } from "./state.ts";

function lend(from: OpenDocument, to: OpenDocument): void {
  const own = ownHiding(from.getState());
  const rules = own.rules.filter(isHiding);
  const isCompared = [from, to].every((doc) => doc.getState().mode === "compare");
  const borrowed = isCompared && rules.length > 0 ? { ...own, rules } : undefined;
  if (JSON.stringify(borrowed) !== JSON.stringify(to.getState().borrowed)) to.setState({ borrowed });
}

export function shareHiding({ input, other }: Pick<Documents, "input" | "other">): void {
  const follow = (): void => {
    lend(input, other);
    lend(other, input);
  };
  for (const doc of [input, other]) doc.subscribe(follow);
  follow();
}

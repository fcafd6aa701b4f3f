/* The comments that are written with a value: those of the input, and those that a rule adds. */
import type { Actions } from "../options/types.ts";
import { type Comment, type Comments, noComments } from "../spans/comments.ts";

/** A rule's comment, made safe: nothing in `text` can end the comment early. */
function makeComments(text: string | null, isBlock: boolean): Comment[] {
  if (text === null) return [];
  if (isBlock) return [{ text: `/* ${text.replaceAll("*/", "* /")} */`, endsLine: true }];
  return text.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => ({ text: `// ${line}`.trimEnd(), endsLine: true }));
}

export function withRuleComments(own: Comments | undefined, actions: Actions): Comments | undefined {
  const { commentBefore, commentAfter, commentStyle } = actions;
  if (commentBefore === null && commentAfter === null) return own;
  const { before, after, ...others } = own ?? noComments();
  return {
    ...others,
    before: [...before, ...makeComments(commentBefore, commentStyle === "block")],
    after: [...after, ...makeComments(commentAfter, commentStyle === "block")],
  };
}

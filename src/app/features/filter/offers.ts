/* Which of the keys on offer are listed, and which one Tab takes. */
import type { Completion } from "../../../engine/query/guide.ts";

/** What the worker found for `typed`. The field may be a few keys further by now. */
export interface Offers {
  typed: string;
  found: Completion[];
}

export const NO_OFFERS: Offers = { typed: "", found: [] };

function isTypedOut(typed: string, { label, text }: Completion): boolean {
  return text === typed || (label !== "" && (typed === label || typed.endsWith(`.${label}`)));
}

export function listed({ typed, found }: Offers): Completion[] {
  return found.filter((each) => !isTypedOut(typed, each));
}

/** The first key that `text` has begun. With none begun, or one typed out, there is none, and Tab leaves the field. */
export function takenByTab(text: string, { typed, found }: Offers): Completion | undefined {
  const name = /[\p{L}\p{N}_-]*$/u.exec(text)?.[0] ?? "";
  const isBegun = name !== "" || text.endsWith(".");
  const isSameStep = typed !== "" && text.startsWith(typed) && text.length - typed.length <= name.length;
  if (!isBegun || !isSameStep || found.some((each) => isTypedOut(text, each))) return undefined;
  return found.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()));
}

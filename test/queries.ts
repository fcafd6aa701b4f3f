/* Small documents, and paths that often match in them. */
import fc from "fast-check";

const key = fc.constantFrom("a", "b", "c");
export const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.constantFrom(0, 1, 2.5, "", "a", "ab", true, null),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(key, tie("value"), { noNullPrototype: true }),
  ),
})).value;
const operand = fc.constantFrom(
  "@",
  "@.a",
  "@['b']",
  "$.c",
  "1",
  "2.5",
  "'a'",
  "null",
  "true",
  "length(@)",
  "count(@.*)",
  "value(@.a)",
);
const comparison = fc
  .tuple(operand, fc.constantFrom("==", "!=", "<", "<=", ">", ">="), operand)
  .map((parts) => parts.join(" "));
const simple = fc.oneof(comparison, fc.constantFrom("@.a", "!@.b", "match(@, 'a.')", "search(@.a, 'b')"));
const condition = fc.oneof(
  simple,
  fc.tuple(simple, fc.constantFrom("&&", "||"), simple).map((parts) => parts.join(" ")),
);
const selector = fc.oneof(
  fc.constantFrom("*", "'a'", "'b'", "0", "-1", "1:", "::-1", "0:3:2", "0,'a',0"),
  condition.map((test) => `?${test}`),
);
export const path = fc
  .array(fc.tuple(fc.constantFrom("", "", ".."), selector), { maxLength: 2 })
  .map((steps) => `$${steps.map(([dots, inner]) => `${dots}[${inner}]`).join("")}`);

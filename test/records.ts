import { pick, type Random } from "./random.ts";

const TEXTS = [
  'say "hi" twice',
  "C:\\Users\\me",
  "One.\nTwo.",
  "naïve 東京 😀",
  "a, b: [c]",
  "",
  "it's",
  "no\u00a0break",
  "// not a comment",
  "a sentence that is long enough for a printer to break it in two or even three pieces",
];

function makeValue(random: Random, depth: number): unknown {
  const kind = depth > 2 ? random() * 0.7 : random();
  if (kind < 0.7) return kind < 0.4 ? pick(random, TEXTS) : pick(random, [12345678, 0, -0.5, 1e21, true, false, null]);
  const values = Array.from({ length: pick(random, [0, 1, 2, 3]) }, () => makeValue(random, depth + 1));
  return kind < 0.85 ? values : Object.fromEntries(values.map((value, at) => [`key${depth}${at}`, value]));
}

/** Objects with the same keys and values of any shape, as an export has them. */
export function makeRecords(random: Random, count: number): object[] {
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: pick(random, TEXTS),
    isOn: id % 2 === 0,
    é: makeValue(random, 1),
    "more data": makeValue(random, 0),
  }));
}

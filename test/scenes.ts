import fc from "fast-check";
import { ALL_STAGES } from "../src/engine/all-stages.ts";
import { setScene } from "../src/engine/compare/compare.ts";
import { DEFAULT_CRITERIA } from "../src/engine/compare/options.ts";
import { CAPS } from "../src/engine/compare/scene.ts";
import { finish } from "../src/engine/work.ts";
import { fed } from "./pipeline.ts";

/** Two texts ready to compare. Each side may have a grain of its own. */
export function sceneOf(left, right, { grains = [], caps = {}, rules = [], dialect = "json", ...criteria } = {}) {
  const documents = [left, right].map((text, side) => {
    const { pipeline } = fed(text, { dialect, minify: true }, grains[side], { wants: "verdict" });
    finish(pipeline.end());
    return pipeline.open(ALL_STAGES);
  });
  return setScene(
    documents,
    { ...DEFAULT_CRITERIA, ...criteria },
    { rules, expandStrings: false },
    ALL_STAGES.compile,
    { ...CAPS, ...caps },
  );
}

/** As the acceptance cases write it. */
export const spell = ({ kind, left, right }) => `${kind} ${left?.path ?? "-"} ${right?.path ?? "-"}`;

const SPELLINGS = [["1", "1.0", "10e-1"], ["0", "-0.0"], ["20", "2e1"], ['"é"', '"\\u00e9"'], ['"b"'], ["null"], ["2"]];
const KEYS = [['"a"', '"\\u0061"'], ['"id"'], ['"t"'], ['"b/~"'], ['""']];

/** Few values, so that two trees have much in common. */
const tree = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.constantFrom(...SPELLINGS).map((spellings) => ({ spellings })),
    fc.array(tie("value"), { maxLength: 7 }).map((items) => ({ entries: items.map((item) => [undefined, item]) })),
    fc
      .array(fc.tuple(fc.constantFrom(...KEYS), tie("value")), { maxLength: 4 })
      .map((entries) => ({ entries, isObject: true })),
  ),
})).value;

/** Each draw below `rate` respells, swaps, drops or repeats something. */
function write(node, draws, rate, isGentle) {
  const draw = () => draws[draws.push(draws.shift()) - 1];
  const spell = (spellings) => spellings[draw() < rate ? spellings.length - 1 : 0];
  if (node.spellings) return spell(!isGentle && draw() < rate / 2 ? SPELLINGS[draw() % 7] : node.spellings);
  const entries = [...node.entries];
  const any = () => draw() % entries.length;
  for (let edit = 0; edit < 3 && entries.length > 0 && draw() < rate; edit++) {
    const [entry] = entries.splice(any(), isGentle || draw() % 3 > 0 ? 1 : 0).concat(entries);
    if (isGentle || draw() % 3 > 0) entries.splice(any() || 0, 0, entry);
  }
  const texts = entries.map(([key, value]) => (key ? `${spell(key)}:` : "") + write(value, draws, rate, isGentle));
  return node.isObject ? `{${texts}}` : `[${texts.join(", ")}]`;
}

/** Two texts of which the second is the first with some edits. */
export const relatedTexts = fc
  .tuple(tree, fc.array(fc.nat(99), { minLength: 13, maxLength: 31 }), fc.constantFrom(10, 30, 60), fc.boolean())
  .map(([node, draws, rate, isGentle]) => [write(node, [...draws], 0, true), write(node, [...draws], rate, isGentle)]);

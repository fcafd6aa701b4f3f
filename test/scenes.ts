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
  return setScene(documents, { ...DEFAULT_CRITERIA, ...criteria }, rules, ALL_STAGES.compile, { ...CAPS, ...caps });
}

/** As the acceptance cases write it. */
export const spell = ({ kind, left, right }) => `${kind} ${left?.path ?? "-"} ${right?.path ?? "-"}`;

/* `--expand-strings` on a gigabyte of log lines that each hold JSON, against --minify. */
import { rmSync } from "node:fs";
import { GB } from "../src/engine/limits.ts";
import { inTurns, medianMs } from "./command.ts";
import { writeRepeated } from "./data.ts";
import { figure, section, timeRatio } from "./report.ts";

export function benchExpand(): void {
  section("Expanding strings, against --minify");
  const body = (id: number): string =>
    JSON.stringify({ id, user: { name: `n${id}`, roles: ["a", "b"] }, note: "x".repeat(80) });
  const lines = Array.from({ length: 5000 }, (_, id) => JSON.stringify({ at: id, level: "info", body: body(id) }));
  const { path } = writeRepeated({ name: "log", minified: Buffer.from(lines.join()) }, GB);
  const [plain, expanded] = inTurns([{ args: ["--minify", path] }, { args: ["--minify", "--expand-strings", path] }]);
  timeRatio("1 GB", medianMs(expanded), medianMs(plain));
  figure("1 GB, peak memory", Math.max(...expanded.map((run) => run.peakMegabytes)), " MB", { atMost: 300 });
  rmSync(path);
}

/** A bound on the other side's time over ours (`times`), or on a plain figure. */
export interface Target {
  atLeast?: number;
  atMost?: number;
}

export const missed: string[] = [];

export function section(title: string): void {
  console.log(
    `\n${title}\n\n| Measure | Verbatim | Against | Result | Target | |\n| --- | --- | --- | --- | --- | --- |`,
  );
}

function row(name: string, cells: string[], value: number, unit: string, { atLeast, atMost }: Target): void {
  const isMet = value >= (atLeast ?? value) && value <= (atMost ?? value);
  if (!isMet) missed.push(name);
  const target = atLeast !== undefined ? `≥ ${atLeast}${unit}` : atMost !== undefined ? `≤ ${atMost}${unit}` : "";
  console.log(
    `| ${[name, ...cells, `${Number(value.toPrecision(3))}${unit}`, target, isMet ? "" : "MISSED"].join(" | ")} |`,
  );
}

const ms = (time: number): string => `${time < 20 ? time.toFixed(1) : Math.round(time)} ms`;

export function speedUp(name: string, ours: number, theirs: number, atLeast?: number): void {
  row(name, [ms(ours), ms(theirs)], theirs / ours, "× faster", { atLeast });
}

export function timeRatio(name: string, ours: number, theirs: number, atMost?: number): void {
  row(name, [ms(ours), ms(theirs)], ours / theirs, "× the time", { atMost });
}

export function figure(name: string, value: number, unit: string, target: Target, against = ""): void {
  row(name, ["", against], value, unit, target);
}

/** Runs vary, so a median is worse than the release's only if it is worse than every run of the release. */
export function againstRelease(name: string, ours: number[], release: number[], unit = " ms"): void {
  const show = (runs: number[]): string =>
    `${Math.round(median(runs))}${unit} (${Math.round(Math.min(...runs))} to ${Math.round(Math.max(...runs))})`;
  // No task under 50 ms is reported, so a median can be 0.
  const ratioTo = (value: number): number => Number((Math.max(value, 1) / Math.max(median(release), 1)).toPrecision(3));
  row(`${name}, against the release`, [show(ours), show(release)], ratioTo(median(ours)), "×", {
    atMost: ratioTo(Math.max(...release)),
  });
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of `runs` timings. A forced collection also drops compiled code, which would swamp short work. */
export async function time(work: () => unknown, runs = 3, collects = true): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    if (collects || run === 0) globalThis.gc?.();
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

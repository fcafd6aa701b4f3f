/* What the main thread's time was made of, from Chromium's own trace. */

export const TRACE_CATEGORIES = ["devtools.timeline", "disabled-by-default-devtools.timeline", "v8.execute"];

interface TraceEvent {
  name: string;
  ph: string;
  pid: number;
  tid: number;
  /** Both in microseconds. */
  ts: number;
  dur: number;
  args?: { name?: string; data?: { type?: string } };
}

const KINDS: Record<string, RegExp> = {
  script: /^(?:FunctionCall|RunMicrotasks|EvaluateScript|v8\.evaluateModule)$/,
  layout: /^(?:Layout|UpdateLayoutTree|PrePaint|Paint|Layerize|Commit)$/,
  collection: /^(?:MinorGC|MajorGC)$/,
};

const kindOf = ({ name }: TraceEvent): string | undefined => Object.keys(KINDS).find((kind) => KINDS[kind].test(name));
const holds = (outer: TraceEvent, inner: TraceEvent): boolean =>
  outer !== inner &&
  outer.pid === inner.pid &&
  outer.tid === inner.tid &&
  outer.ts <= inner.ts &&
  inner.ts + inner.dur <= outer.ts + outer.dur;

function mainThreadSpans(trace: Buffer): TraceEvent[] {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const mains = events.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`);
  return events.filter(({ ph, pid, tid }) => ph === "X" && mains.includes(`${pid} ${tid}`));
}

/** In milliseconds: all of `whole`, and the time in script, layout and collection, each without the others. */
function split(spans: TraceEvent[], whole: TraceEvent): number[] {
  const parts = spans.filter((span) => kindOf(span) && holds(whole, span)).sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  const totals = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, 0]));
  parts.forEach((part, at) => {
    const parent = parts.slice(0, at).findLast((other) => holds(other, part));
    totals[kindOf(part) as string] += part.dur;
    if (parent) totals[kindOf(parent) as string] -= part.dur;
  });
  return [whole.dur, ...Object.values(totals)].map((time) => time / 1000);
}

export function splitLongestTask(trace: Buffer): number[] {
  const spans = mainThreadSpans(trace);
  return split(
    spans,
    spans.filter(({ name }) => name === "RunTask").reduce((a, b) => (b.dur > a.dur ? b : a)),
  );
}

/** The `ms` that follow the paste event. */
export function splitPaste(trace: Buffer, ms: number): number[] {
  const spans = mainThreadSpans(trace);
  const paste = spans.find(({ args }) => args?.data?.type === "paste") as TraceEvent;
  return split(spans, { ...paste, dur: ms * 1000 });
}

import { ArrowLeftRight, ChevronDown, ChevronUp, CircleAlert, CircleCheck, Copy, Diff, Download } from "lucide-react";
import type { MouseEvent, ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { KINDS } from "../../../engine/compare/options.ts";
import { COARSE, describeOverlooked, describeUnusedKey } from "../../../engine/compare/words.ts";
import { formatCount } from "../../../engine/limits.ts";
import { hidesData, isHiding } from "../../../engine/options/resolve.ts";
import { swap } from "../../document/open.ts";
import { ROLES } from "../../document/roles.ts";
import { isStopped } from "../../document/state.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import { Message } from "../../ui/Message.tsx";
import { notify, notifyError } from "../../ui/notices.ts";
import { Criteria } from "./Criteria.tsx";
import { type Comparison, SIDES } from "./comparison.ts";
import type { Parts } from "./parts.ts";
import { copyPatch, downloadPatch } from "./patch.ts";
import { Rows, SIGNS } from "./Rows.tsx";
import "./compare.css";

function Counts({ comparison, viewer }: Parts): ReactElement | null {
  const result = useStore(comparison.store, (state) => state.result);
  const number = useStore(viewer.store, ({ current }) => current?.number ?? 0);
  if (!result?.drawn) return null;
  const { counts, total } = result.summary;
  const step = ({ currentTarget }: MouseEvent, by: 1 | -1): void => {
    // On a phone the page scrolls, and the rows may be below the screen.
    currentTarget.closest(".pane")?.scrollIntoView({ block: "nearest" });
    viewer.step(by);
  };
  return (
    <>
      <div className="stepper">
        <Button label="Previous difference" icon={ChevronUp} isIconOnly onClick={(event) => step(event, -1)} />
        <Button label="Next difference" icon={ChevronDown} isIconOnly onClick={(event) => step(event, 1)} />
        {formatCount(number + 1)} of {formatCount(total)}
      </div>
      <div className="kinds">
        {KINDS.filter((kind) => counts[kind] > 0).map((kind) => (
          <span key={kind} className={`kind is-${kind}`}>
            <b aria-hidden>{SIGNS[kind]}</b> {formatCount(counts[kind])} {kind}
          </span>
        ))}
      </div>
    </>
  );
}

function Notes({ comparison }: { comparison: Comparison }): ReactElement | undefined {
  const result = useStore(comparison.store, (state) => state.result);
  if (!result) return undefined;
  const { summary, criteria, drawn, doubts } = result;
  const notes = [
    summary.isCoarse && COARSE,
    describeUnusedKey(summary, criteria),
    drawn < summary.total && `The first ${formatCount(drawn)} differences are drawn. The patch has them all.`,
    ...doubts,
  ].filter(Boolean);
  return notes.length > 0 ? <Banner tone="warning" text={notes.join(" ")} /> : undefined;
}

/** Names the masks, and lets those that were made from a document's rows be removed. */
function Masks({ comparison }: { comparison: Comparison }): ReactElement | undefined {
  const hasMasked = useStore(comparison.store, ({ result }) => result?.hasMasked);
  if (!hasMasked) return undefined;
  const paths = [...new Set(comparison.masks.map(({ path }) => path))].join(", ");
  const owners = SIDES.map((role) => comparison.documents[role]).filter((doc) => hidesData(doc.getState().input.rules));
  return (
    <Banner
      tone="warning"
      text={`Masked values (${paths}) are compared, but not shown. The patch has the real values.`}
    >
      {owners.map(({ role, changes, getState }) => (
        <Button
          key={role}
          label={`Unmask ${ROLES[role].title}`}
          onClick={() => changes.setRules(getState().input.rules.filter((rule) => !isHiding(rule)))}
        />
      ))}
    </Banner>
  );
}

function Body({ comparison, viewer }: Parts): ReactElement {
  const { phase, failure, obstacle, result } = useStore(comparison.store);
  if (result?.drawn) return <Rows viewer={viewer} />;
  if (result)
    return (
      <Message icon={CircleCheck} tone="is-valid" title="Equal">
        <p>{describeOverlooked(result.summary) || "Both have the same values."}</p>
        {result.criteria.ignore.length > 0 && <p>The ignored paths were not compared.</p>}
      </Message>
    );
  if (obstacle?.isEmpty)
    return (
      <Message icon={Diff} title="The differences appear here">
        <p>Fill both panes, or drop two files at once. Every digit counts; key order and whitespace do not.</p>
      </Message>
    );
  if (obstacle)
    return (
      <Message icon={CircleAlert} tone="is-error" title={`${ROLES[obstacle.role].title} cannot be compared yet`}>
        <p>Both must be valid. The status bar says what is in the way.</p>
        {comparison.documents[obstacle.role].getState().phase !== "done" && (
          <Button label="Run again" onClick={() => comparison.documents[obstacle.role].jobs.runAgain()} />
        )}
      </Message>
    );
  if (!isStopped({ phase })) return <div className="placeholder" />;
  const [tone, what] = phase === "failed" ? ["is-error", "could not finish"] : ["", "was cancelled"];
  return (
    <Message icon={CircleAlert} tone={tone} title={`The comparison ${what}`}>
      {phase === "failed" && <p>{failure}</p>}
      <Button label="Run again" onClick={() => comparison.runAgain()} />
    </Message>
  );
}

function Current({ comparison, viewer }: Parts): ReactElement | undefined {
  const current = useStore(viewer.store, (state) => state.current);
  if (!current) return undefined;
  const { kind, paths, field } = current;
  const ignore = async (path: string): Promise<void> => {
    await comparison.ignore(path);
    notify({ text: `Ignoring ${path}.`, action: { label: "Undo", run: () => comparison.stopIgnoring(path) } });
  };
  return (
    <div className="pane-footer current">
      <span className="where" aria-live="polite">
        <span className={`kind is-${kind}`}>{kind}</span>{" "}
        <code>{paths.map((path) => path.slice(-300)).join(" → ")}</code>
      </span>
      <div className="actions">
        {SIDES.map((role, side) => (
          <Button
            key={role}
            label={`Show in ${ROLES[role].title}`}
            onClick={() => viewer.act(() => viewer.showInText(side))}
          />
        ))}
        <Button
          label="Ignore this field"
          title={field && `Leave ${field} out of both sides`}
          disabled={!field}
          // After the first click of a double one, another difference is the current one.
          onClick={({ detail }) => field && detail < 2 && ignore(field).catch(notifyError)}
        />
      </div>
    </div>
  );
}

export function Differences({ tools, ...parts }: Parts & { tools: ReactNode }): ReactElement {
  const { comparison } = parts;
  const hasResult = useStore(comparison.store, ({ result }) => result !== undefined);
  const isStale = useStore(comparison.store, ({ result, phase }) => result !== undefined && phase !== "done");
  return (
    <section className="pane" aria-label="Differences" data-pane="differences">
      <div className="bar">
        <h2>Differences</h2>
        <Counts {...parts} />
        <div className="tools">{tools}</div>
        <div className="actions">
          <Button
            label="Swap"
            icon={ArrowLeftRight}
            title="Exchange Input and Other"
            onClick={() => swap(comparison.documents)}
          />
          <Button
            label="Copy"
            icon={Copy}
            title="Copy the JSON Patch that turns Input into Other"
            disabled={!hasResult}
            onClick={() => copyPatch(comparison)}
          />
          <Button
            label="Download"
            icon={Download}
            title="Download the JSON Patch that turns Input into Other"
            isPrimary={hasResult}
            disabled={!hasResult}
            onClick={() => downloadPatch(comparison)}
          />
        </div>
      </div>
      <Criteria comparison={comparison} />
      <Notes comparison={comparison} />
      <Masks comparison={comparison} />
      <div className="pane-body" aria-busy={isStale}>
        <Body {...parts} />
      </div>
      <Current {...parts} />
    </section>
  );
}

/* What the last Repair did. */
import { X } from "lucide-react";
import type { ReactElement } from "react";
import { plural } from "../../../engine/limits.ts";
import { doubtfulFirst, type Mended } from "../../../engine/problem.ts";
import type { DocumentProps } from "../../document/document.ts";
import type { DocumentState } from "../../document/state.ts";
import { Button } from "../../ui/controls.tsx";
import { List } from "./List.tsx";

function Notes({ fix: { guess, removes, removed, message } }: { fix: Mended }): ReactElement {
  return (
    <>
      {guess && <span className="tag">guess</span>}
      {removes && <span className="tag">content removed</span>}
      {removed && !message.includes(removed) && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which a keyboard must be able to do
        <pre className="removed-text" tabIndex={0}>
          {removed}
        </pre>
      )}
    </>
  );
}

export function Changes({
  doc,
  repaired: { fixes, unlisted },
}: DocumentProps & { repaired: NonNullable<DocumentState["repaired"]> }): ReactElement {
  const [guesses, removals] = [fixes.filter((fix) => fix.guess).length, fixes.filter((fix) => fix.removes).length];
  const named = (count: number, noun: string, nouns: string): string[] =>
    count === 0 ? [] : [`the ${count === 1 ? noun : plural(count, noun, nouns)}`];
  const doubts = [...named(guesses, "guess", "guesses"), ...named(removals, "removal", "removals")];
  return (
    <div className="problems">
      <div className="problems-head">
        <h3 aria-live="polite">
          Repaired with {plural(fixes.length + unlisted, "change")}
          {doubts.length > 0 && `. Check ${doubts.join(" and ")}.`}
        </h3>
        <Button label="Close the list" icon={X} isIconOnly onClick={() => doc.setState({ repaired: undefined })} />
      </div>
      <List
        doc={doc}
        label="Changes"
        items={doubtfulFirst(fixes)}
        unlisted={unlisted}
        isDone
        extra={(fix) => <Notes fix={fix} />}
      />
    </div>
  );
}

/* What the rules leave out of the output, and what they may fail to hide. */
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { describeLeak, type Leak } from "../../../engine/leak.ts";
import { describeLoss, type Loss } from "../../../engine/loss.ts";
import type { ResolvedOptions } from "../../../engine/options/types.ts";
import type { DocumentProps } from "../../document/document.ts";
import { MAY_HAVE_MOVED } from "../../document/doubts.ts";
import { mayHaveMoved } from "../../document/version.ts";
import { changeStyleWithUndo, useSettings } from "../../settings/store.ts";
import { Banner, Button } from "../../ui/controls.tsx";

interface Props extends DocumentProps {
  leaks: Leak[];
  losses: Loss[];
  options: ResolvedOptions;
}

/** A saved rule may have been made long ago, for other data, so it is a warning. */
function LossBanner({ doc, loss, options }: DocumentProps & { loss: Loss; options: ResolvedOptions }): ReactElement {
  const rule = loss.rule === undefined ? undefined : options.rules[loss.rule];
  const isOwn = useStore(doc, ({ input }) => input.rules.some((each) => each === rule));
  const isUnsure = useStore(doc, ({ input }) => mayHaveMoved(input, rule));
  const remove = (): void => {
    const { style } = useSettings.getState();
    if (!rule) changeStyleWithUndo({ ...style, maxDepth: null }, "Removed the depth limit.");
    else if (isOwn) doc.changes.removeRule(rule);
    else if (style.rules?.includes(rule))
      changeStyleWithUndo(
        { ...style, rules: style.rules.filter((each) => each !== rule) },
        `Removed the saved rule for ${rule.path}.`,
      );
  };
  const cause = !rule ? "The saved depth limit" : isOwn ? "A rule for this document" : "A saved rule";
  return (
    <Banner
      tone={isOwn && !isUnsure ? "note" : "warning"}
      text={`${cause} leaves data out: it ${describeLoss(loss, options)}.${isUnsure ? ` ${MAY_HAVE_MOVED}` : ""}`}
    >
      <Button label="Remove" onClick={remove} />
    </Banner>
  );
}

function LeakBanner({ doc, leak, options }: DocumentProps & { leak: Leak; options: ResolvedOptions }): ReactElement {
  const rule = options.rules[leak.rule];
  const path = leak.kind === "unmatched" ? leak.suggestion?.path : undefined;
  const isSaved = useSettings(({ style }) => style.rules?.includes(rule));
  // The old path may be right for other documents, so it stays.
  const add = (path: string): void => {
    const { style } = useSettings.getState();
    changeStyleWithUndo({ ...style, rules: [...(style.rules ?? []), { ...rule, path }] }, `Saved a rule for ${path}.`);
  };
  return (
    <Banner tone="warning" text={describeLeak(leak, options)}>
      {path && isSaved && <Button label="Add that rule" onClick={() => add(path)} />}
      {!isSaved && <Button label="Remove" onClick={() => doc.changes.removeRule(rule)} />}
    </Banner>
  );
}

export default function RuleBanners({ doc, leaks, losses, options }: Props): ReactElement {
  return (
    <>
      {leaks.map((leak) => (
        <LeakBanner doc={doc} key={`${leak.kind} ${leak.rule}`} leak={leak} options={options} />
      ))}
      {losses.map((loss) => (
        <LossBanner key={`${loss.kind} ${loss.rule}`} doc={doc} loss={loss} options={options} />
      ))}
    </>
  );
}

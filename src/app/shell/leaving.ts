import type { Documents } from "../document/document.ts";
import { hasUnsavedEdits } from "../document/state.ts";

/** The listener is there only while it is needed, since it keeps a page out of the browser's back-forward cache. */
export function askBeforeLosingEdits(documents: Documents): void {
  for (const doc of Object.values(documents)) {
    const ask = (event: Event): void => event.preventDefault();
    doc.subscribe((state) => {
      if (hasUnsavedEdits(state)) window.addEventListener("beforeunload", ask);
      else window.removeEventListener("beforeunload", ask);
    });
  }
}

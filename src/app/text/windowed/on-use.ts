import { onFirstUse } from "../../ui/on-first-use.tsx";

/** Call as a file begins to open, so that the code is there by the time that the file proves large. */
export const loadWindowedView = (): Promise<typeof import("./WindowedView.tsx")> => import("./WindowedView.tsx");

export const WindowedView = onFirstUse(loadWindowedView);

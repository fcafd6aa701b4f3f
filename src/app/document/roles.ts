/* What each of the page's documents is for, and the words that go with that. */
import { EDITED_SAMPLE, SAMPLE, SAMPLE_SCHEMA } from "./sample.ts";

export const ROLES = {
  input: {
    title: "Input",
    label: "JSON to format",
    invitation: "Paste JSON here, or drop a file anywhere.",
    sample: SAMPLE,
  },
  other: {
    title: "Other",
    label: "JSON to compare",
    invitation: "Paste the JSON to compare with, or drop a file here.",
    sample: EDITED_SAMPLE,
  },
  schema: {
    title: "Schema",
    label: "JSON Schema",
    invitation: "Optional: paste or drop a JSON Schema here, to check the data too.",
    sample: SAMPLE_SCHEMA,
  },
};

export type Role = keyof typeof ROLES;

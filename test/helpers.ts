import { readFileSync } from "node:fs";
import { createFormatStream, JsonError } from "../src/index.ts";

export const encode = (text) => new TextEncoder().encode(text);

/** The acceptance cases. Their expected results are model-labelled. */
export function cases(name) {
  return JSON.parse(readFileSync(new URL(`./cases/${name}.json`, import.meta.url), "utf8"));
}

export async function streamed(chunks, options) {
  const stream = ReadableStream.from(chunks).pipeThrough(createFormatStream(options));
  return Buffer.from(await new Response(stream).arrayBuffer()).toString();
}

/** The first problem that `work` throws, as "code line:column". */
export async function refusal(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof JsonError) return brief(error.problems[0]);
    throw error;
  }
  return "accepted";
}

export const brief = ({ code, line, column }) => `${code} ${line}:${column}`;

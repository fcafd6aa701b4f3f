/* A valid document that a worker other than its own keeps, so that other options need no new scan. */
import { type Document, scannedDocument } from "../engine/document.ts";
import { Job } from "./job.ts";
import type { JobRequest, OnProgress } from "./protocol.ts";

export interface Held {
  name: string;
  job: Job;
  document: Document;
}

export function nameOf({ contentId, options }: JobRequest): string {
  return JSON.stringify([contentId, options]);
}

export async function hold(request: JobRequest, signal: AbortSignal, onProgress: OnProgress): Promise<Held> {
  const job = new Job(request, undefined, signal, onProgress);
  const { verdict, failure } = await job.run();
  signal.throwIfAborted();
  if (verdict !== "valid" || !job.pipeline) throw new Error(failure ?? "The file has changed. Open it again.");
  return { name: nameOf(request), job, document: job.pipeline.open({ scannedDocument }) };
}

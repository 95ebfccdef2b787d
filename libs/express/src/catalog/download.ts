import { createHash } from 'node:crypto';
import { StepgraphError } from '#problem';
import type { InstallableSchema } from './published.js';

export const GITHUB_FILES = 'https://raw.githubusercontent.com';
const TIME_LIMIT_MS = 120_000;

export async function download(schema: InstallableSchema, mirror: string): Promise<Buffer> {
  const url = `${mirror.replace(/\/+$/, '')}/${schema.location}`;
  let content: Buffer;
  try {
    content = await fetchAtMost(url, schema.bytes);
  } catch (error) {
    const { message, cause } = error as Error;
    const reason = (cause instanceof Error && cause.message) || message;
    const advice = "Fetch it some other way and run 'stepgraph schema add FILE'";
    throw new StepgraphError('SCHEMA_DOWNLOAD_FAILED', `cannot download ${url}: ${reason}. ${advice}`, 'environment', {
      cause: error,
    });
  }
  if (createHash('sha256').update(content).digest('hex') !== schema.sha256) {
    const message = `what ${url} sent does not have the SHA-256 ${schema.sha256}, so it was not installed`;
    throw new StepgraphError('SCHEMA_CHECKSUM_MISMATCH', message, 'environment');
  }
  return content;
}

/** Stops reading once it has more than was expected, which then fails the checksum. */
async function fetchAtMost(url: string, bytes: number): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIME_LIMIT_MS) });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of response.body) {
    chunks.push(chunk);
    if ((received += chunk.length) > bytes) break;
  }
  return Buffer.concat(chunks);
}

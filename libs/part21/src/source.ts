import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { StepgraphError } from '#problem';
import { checkSize, outOfMemory } from './limits.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
};

/** A pipe tells no size beforehand. */
async function readPipe(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length), path, 'has at least');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file. One that is over the limit is refused before any of it is read. */
export async function readSource(path: string): Promise<Buffer> {
  try {
    const status = await stat(path);
    checkSize(status.size, path);
    return await (status.isFile() ? readFile(path) : readPipe(path));
  } catch (cause) {
    if (cause instanceof StepgraphError) throw cause;
    if (cause instanceof RangeError) throw outOfMemory(path, cause);
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new StepgraphError('UNREADABLE_FILE', `${path} can't be read: ${CAUSES[code] ?? message}`, 'input', {
      cause,
    });
  }
}

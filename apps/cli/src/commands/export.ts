import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { StepgraphError } from '#problem';
import { withRevision } from '../connection.js';
import { interruptibly } from '../interruption.js';
import type { Output } from '../output.js';
import { printable } from '../terminal.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
};

export function addExportCommand(program: Command, output: Output): void {
  program
    .command('export')
    .summary('write a population as a STEP file')
    .description('Writes a population as ISO 10303-21, from the graph.')
    .argument('<pop>', 'a population')
    .option('-o, --output <file>', 'where to write it (default: stdout)')
    .option('--original', 'give back the imported bytes instead')
    .action(async (population: string, { output: file, original }: { output?: string; original?: boolean }) => {
      if (output.json && file === undefined) {
        throw new StepgraphError('USAGE', 'With --json, stdout is for the JSON document. Name a file with -o.');
      }
      await withRevision(output, population, async (repository, revision) => {
        const chunks = repository.export(revision, { original });
        if (file === undefined) return toStandardOutput(chunks);
        await interruptibly(output, (signal) => toFile(chunks, file, signal));
        output.result({ name: revision.name, revision: revision.revision, file }, () =>
          printable(`Wrote ${revision.name}@${revision.revision} to ${file}.`),
        );
      });
    });
}

async function toStandardOutput(chunks: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const chunk of chunks) {
    const failure = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (failure) return;
  }
}

/** The file appears whole or not at all, so a failed export never replaces a good one. */
async function toFile(chunks: AsyncIterable<Uint8Array>, file: string, signal: AbortSignal): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  // A pipe or a device must be written to, not replaced.
  const direct = existing !== undefined && !existing.isFile();
  const target = existing && !direct ? await realpath(file) : file;
  const draft = direct ? target : `${target}.${process.pid}.partial`;
  try {
    await pipeline(chunks, createWriteStream(draft, { mode: existing?.mode }), { signal });
    if (!direct) await rename(draft, target);
  } catch (error) {
    if (!direct) await rm(draft, { force: true }).catch(() => undefined);
    const { code = '', syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const blame = code in REASONS ? 'input' : 'environment';
    throw new StepgraphError('CANNOT_WRITE', `Can't write ${file}: ${REASONS[code] ?? message}.`, blame);
  }
}

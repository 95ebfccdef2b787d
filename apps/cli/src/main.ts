#!/usr/bin/env node
import { run } from './program.js';

// A reader such as `head` may close the pipe early. The command still ends its work, with its own exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
    if (stream === process.stdout) process.stderr.write(`error: Can't write the output: ${error.message}\n`);
    process.exit(3);
  });
}

await run(process.argv.slice(2));

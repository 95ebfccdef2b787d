import { problemOf, StepgraphError } from '#problem';
import { encodeFile } from '../importing/encode-file.js';
import { describeSource, printSource } from '../reading/from-source.js';
import type { Jobs, Reply, Request } from './protocol.js';

/** How many messages a thread may be ahead of the database. */
const AHEAD = 4;

const jobs: { [Name in keyof Jobs]: (task: Jobs[Name]['task']) => AsyncIterable<Jobs[Name]['message']> } = {
  encode: encodeFile,
  print: printSource,
  describe: describeSource,
};

/** The entry of the threads that `Workers` starts. */
export default async function serve<Name extends keyof Jobs>({ name, task, port }: Request<Name>): Promise<void> {
  const reply = (value: Reply<Jobs[Name]['message']>): void => port.postMessage(value);
  let credit = AHEAD;
  let wake = (): void => undefined;
  port.on('message', () => {
    credit++;
    wake();
  });
  try {
    for await (const message of jobs[name](task)) {
      if (credit === 0) await new Promise<void>((resolve) => (wake = resolve));
      credit--;
      reply({ kind: 'message', message });
    }
    reply({ kind: 'done' });
  } catch (error) {
    if (!(error instanceof StepgraphError)) throw error;
    reply({ kind: 'failed', problem: problemOf(error), blame: error.blame });
  } finally {
    port.close();
  }
}

import type { ImportOptions, ImportProgress, ImportResult } from '../model.js';

/** Reports on one file of an import. */
export interface FileProgress {
  written(nodes: number, total: number): void;
  finished(result: ImportResult): void;
}

/** Sums up the progress of the files of one import. */
export class Progress {
  private filesDone = 0;
  private bytesDone = 0;
  private instancesWritten = 0;

  constructor(
    private readonly filesTotal: number,
    private readonly bytesTotal: number,
    private readonly listener: ImportOptions['onProgress'],
  ) {}

  begin(file: string, bytes: number): FileProgress {
    let nodesDone = 0;
    let counted = 0;
    const advance = (to: number): void => {
      this.bytesDone += to - counted;
      counted = to;
    };
    this.report('reading', file);
    return {
      written: (nodes, total) => {
        nodesDone += nodes;
        this.instancesWritten += nodes;
        advance(Math.floor((bytes * nodesDone) / total));
        this.report('writing', file);
      },
      finished: (result) => {
        this.filesDone++;
        advance(bytes);
        this.report('finished', file, result);
      },
    };
  }

  private report(phase: ImportProgress['phase'], file: string, result?: ImportResult): void {
    const { filesDone, filesTotal, bytesDone, bytesTotal, instancesWritten } = this;
    this.listener?.({ phase, file, result, filesDone, filesTotal, bytesDone, bytesTotal, instancesWritten });
  }
}

/** An evaluation that could not be finished. It is neither a pass nor a finding. */
export class EvaluationError extends Error {
  constructor(
    message: string,
    readonly timedOut = false,
  ) {
    super(message);
    this.name = 'EvaluationError';
  }
}

/** Reading the clock costs more than a step does. */
const STEPS_PER_LOOK = 2048;

/** Every loop, query and call ticks it, so no evaluation outlasts its limit by much. */
export class Clock {
  private steps = STEPS_PER_LOOK;
  private limitMs = Infinity;
  private deadline = Infinity;

  /** Runs `work` within a time limit. The engine's own limits, such as its stack, also end it with an error. */
  limit<T>(limitMs: number | undefined, work: () => T): T {
    this.limitMs = limitMs ?? Infinity;
    this.deadline = performance.now() + this.limitMs;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new EvaluationError(`it needs more than the engine has (${error.message})`);
    }
  }

  tick(steps = 1): void {
    if ((this.steps -= steps) > 0) return;
    this.steps = STEPS_PER_LOOK;
    if (performance.now() > this.deadline) {
      throw new EvaluationError(`it passed its time limit of ${this.limitMs / 1000} s`, true);
    }
  }
}

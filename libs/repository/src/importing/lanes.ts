/** A fixed number of places, handed out in the order in which they were asked for. */
export class Lanes {
  private readonly free: number[];
  private readonly waiting: ((lane: number) => void)[] = [];

  constructor(readonly count: number) {
    this.free = Array.from({ length: count }, (_, lane) => lane);
  }

  async take(): Promise<number> {
    return this.free.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }

  give(lane: number): void {
    const next = this.waiting.shift();
    if (next) next(lane);
    else this.free.push(lane);
  }
}

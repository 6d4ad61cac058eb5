/** A running adapter. */
export interface Bot {
  /** What the operator is told once it has started. */
  readonly greeting: string;
  connected(): boolean;
  /** Takes no more requests, and waits for those that are being acknowledged. */
  stop(): Promise<void>;
}

export class InFlight {
  private readonly pending = new Set<Promise<unknown>>();

  add<T>(work: Promise<T>): Promise<T> {
    const forget = (): boolean => this.pending.delete(work);
    this.pending.add(work);
    work.then(forget, forget);
    return work;
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.pending);
  }
}

/** A running adapter. */
export interface Bot {
  /** What the operator is told once it has started. */
  readonly greeting: string;
  connected(): boolean;
  /** Takes no more requests, and waits for those that are being acknowledged. */
  stop(): Promise<void>;
}

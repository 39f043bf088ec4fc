import type { Checkpoint } from "../../files/checkpoints/checkpoint.js";

/** By default checkpoints take a fiftieth of the time, as long as that puts them this many seconds apart. */
const SHARE = 1 / 50;
const SECONDS_APART = { least: 5, most: 30 };

/** Decides when a checkpoint is written. */
export class Checkpointer {
  private waiting: (() => Checkpoint) | undefined;
  private due = performance.now() + 1000 * SECONDS_APART.least;

  /** `every` is a number of steps. */
  constructor(
    private readonly every: number | undefined,
    private readonly write: (checkpoint: Checkpoint) => void,
  ) {}

  /** Takes note of a step that a run can go on from. */
  offer(step: number, checkpoint: () => Checkpoint): void {
    this.waiting = checkpoint;
    if (this.every === undefined ? performance.now() >= this.due : step % this.every === 0) this.writeLatest();
  }

  writeLatest(): void {
    if (!this.waiting) return;
    const started = performance.now();
    this.write(this.waiting());
    this.waiting = undefined;
    const seconds = (performance.now() - started) / 1000 / SHARE;
    this.due = performance.now() + 1000 * Math.min(SECONDS_APART.most, Math.max(SECONDS_APART.least, seconds));
  }
}

const LONGEST_PAUSE = 32;

/**
 * Decides whether old factors serve the next of a series of matrices. Work is counted in substitutions, and not timed,
 * so that a run repeats exactly.
 */
export class Reuse {
  /** The matrices that the factors have served, the work for them with the factorisation, and that for the latest. */
  private served = 0;
  private spent = 0;
  private latest = 0;
  /** Where factors do not last for two matrices, they get no try for a while, and for twice as long after the next. */
  private pause = 0;
  private nextPause = 1;

  constructor(readonly factorisation: number) {}

  get areOld(): boolean {
    return this.served > 1;
  }

  /** Keeps the factors for one more matrix, as long as that has been lowering the mean work. */
  extend(): boolean {
    if (this.areOld && this.latest * this.served > this.spent) {
      this.giveUp();
      return false;
    }
    if (this.pause > 0) {
      this.pause--;
      return false;
    }
    if (this.areOld) this.nextPause = 1;
    this.served++;
    this.latest = 0;
    return true;
  }

  giveUp(): void {
    if (this.served > 2) return;
    this.pause = this.nextPause;
    this.nextPause = Math.min(2 * this.nextPause, LONGEST_PAUSE);
  }

  renew(): void {
    this.served = 1;
    this.spent = this.factorisation;
    this.latest = 0;
  }

  count(substitutions: number): void {
    this.spent += substitutions;
    this.latest += substitutions;
  }
}

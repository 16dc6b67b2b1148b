/** Runs one job at a time. Of those that come meanwhile only the newest waits, and the others end at once, undone. */
export class Newest {
  private isBusy = false;
  private waiting: { start: () => void; skip: () => void } | undefined;

  /** Rejects if the job does. */
  run(job: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        Object.assign(this, { isBusy: true, waiting: undefined });
        void job()
          .then(resolve, reject)
          .then(() => {
            this.isBusy = false;
            this.waiting?.start();
          });
      };
      this.waiting?.skip();
      if (this.isBusy) this.waiting = { start, skip: resolve };
      else start();
    });
  }
}

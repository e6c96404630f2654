import type { SingleBar } from 'cli-progress';
import { createRequire } from 'node:module';
import type { Progress } from '../runner.js';

/** A stage that ends sooner than this is never shown. */
const QUIET_MS = 700;
/** Between lines, where standard error is a file or a pipe. */
const LINE_MS = 5000;

/** Progress with the time left, on standard error: a bar in a terminal, and elsewhere a line now and then. */
export class ProgressDisplay {
  private bar: SingleBar | undefined;
  private startedAt = 0;
  private shownAt = 0;

  show({ stage, done, total }: Progress): void {
    const now = performance.now();
    if (done === 0) this.startedAt = this.shownAt = now;
    if (done === 0 || done === total) return this.clear();
    const left = `about ${Math.ceil((((now - this.startedAt) / done) * (total - done)) / 1000)} s left`;
    if (this.bar) this.bar.update(done, { stage, left });
    else if (process.stderr.isTTY && now - this.startedAt > QUIET_MS) {
      // Most runs show no bar, and are spared loading it.
      const bars = createRequire(import.meta.url)('cli-progress') as { SingleBar: typeof SingleBar };
      this.bar = new bars.SingleBar({
        format: '{stage} [{bar}] {value} of {total}, {left}',
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
      });
      this.bar.start(total, done, { stage, left });
    } else if (!process.stderr.isTTY && now - this.shownAt > LINE_MS) {
      this.shownAt = now;
      process.stderr.write(`${stage}: ${done} of ${total}, ${left}\n`);
    }
  }

  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}

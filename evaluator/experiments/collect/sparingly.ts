import { onceEach } from '../../errors/once-each.js';

const MINUTE_MS = 60_000;
const MOST_A_MINUTE = 20;

/** A fault that every request meets is told once a minute. */
export function sparingly(report: (message: string) => void): (message: string) => void {
  let tell = report;
  let since = -Infinity;
  return (message) => {
    if (Date.now() - since > MINUTE_MS) [tell, since] = [onceEach(report, MOST_A_MINUTE), Date.now()];
    tell(message);
  };
}

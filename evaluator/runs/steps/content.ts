import { decodeNotingCuts } from '../content/decode.js';
import { isPlaceholder } from '../content/payload.js';
import type { Value } from '../content/values.js';

/** The limits that SDKs and backends cut attributes at. */
const USUAL_LIMITS = new Set([1024, 2048, 4095, 4096, 8192, 16_384, 32_768, 65_536]);
const CUT_NOTE = /[[<(]\W{0,3}truncated[^\n]{0,40}$/i;

/** Decodes the attributes of one side of a span, and remembers whether any was cut short. */
export class Content {
  cut = false;

  open(encoded: Value): Value {
    const { value, cut } = decodeNotingCuts(encoded);
    this.cut ||= cut;
    if (typeof value === 'string') this.check(value);
    return isPlaceholder(value) ? undefined : value;
  }

  /** Plain text shows a cut only by a note, or by stopping in mid-sentence at a round length. */
  check(text: string): void {
    this.cut ||= (USUAL_LIMITS.has(text.length) && !/[.!?]\s?$/.test(text.slice(-2))) || CUT_NOTE.test(text.slice(-60));
  }
}

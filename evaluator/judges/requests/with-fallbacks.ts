import type { Extra, Provider, Send } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';

const LEAST_CAP = 256;

/**
 * Sends a rejected request again without the part that the error names, and remembers what worked. So no list of
 * models, and of what each accepts, has to be kept.
 */
export function withFallbacks(send: Send, extras: Provider['extras']): Send {
  const lackedByModel = new Set<Extra>();
  // A server may reject one schema, such as that for many steps, and accept the next.
  const lackedBySchema = new Map<string, ReadonlySet<Extra>>();
  let highestCap = Number.POSITIVE_INFINITY;

  return async (request, signal) => {
    const schemaKey = `${request.schema?.name} ${Object.keys(request.schema?.json.properties ?? {}).length}`;
    const without = new Set([...lackedByModel, ...(lackedBySchema.get(schemaKey) ?? [])]);
    let maxTokens = Math.min(request.maxTokens, highestCap);
    for (;;) {
      try {
        const reply = await send({ ...request, maxTokens, without: new Set(without) }, signal);
        if (without.size > 0) lackedBySchema.set(schemaKey, without);
        if (maxTokens === request.maxTokens) return reply;
        highestCap = maxTokens;
        return { ...reply, loweredCap: maxTokens };
      } catch (error) {
        if (!(error instanceof RequestFailure)) throw error;
        if (error.kind === 'cap-too-high' && maxTokens > LEAST_CAP) {
          maxTokens = Math.floor(maxTokens / 2);
          continue;
        }
        if (error.kind !== 'rejected') throw error;
        const left = extras.filter(([extra]) => !without.has(extra));
        if (left.length === 0) throw error;
        const named = left.find(([, mention]) => mention.test(error.message));
        if (named && named[0] !== 'schema' && named[0] !== 'json-mode') lackedByModel.add(named[0]);
        // An error that names nothing gets one more try, with the plainest request there is.
        for (const [extra] of named ? [named] : left) without.add(extra);
      }
    }
  };
}

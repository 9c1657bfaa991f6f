import { sessionIdOf } from '../runs/session-id.js';
import { openSources } from '../spans/sources/open-sources.js';
import type { SpanSource } from '../spans/span-source.js';
import type { Configuration } from './configuration/schema.js';
import { given } from './scoring-settings.js';
import type { SourceFlags } from './source-flags.js';

export function namedSources(names: string[], configuration: Configuration, flags: SourceFlags): SpanSource[] {
  const { service, since, until, session } = flags;
  return openSources(names, {
    ...configuration.source,
    ...given({ service, since, until, session }),
    sessionIdOf: (span) => sessionIdOf(span, configuration.attributes),
  });
}

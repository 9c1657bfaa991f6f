import { attributesOf } from '../fields/attributes.js';
import { kindOf } from '../fields/enums.js';
import { liftTags } from '../fields/lift-tags.js';
import { isObject, objectOf, objectsIn, textOf } from '../json/json-object.js';
import { flatSpan } from './flat-span.js';
import { type Format, NO_IDS } from './format.js';

/** Zipkin's version 2 spans. */
export const zipkin: Format = {
  read(record, output) {
    if (!isObject(record.localEndpoint) || record.traceId === undefined) return false;
    const events = objectsIn(record.annotations).map(({ value, timestamp }) => ({ name: value, timestamp }));
    const resource = { 'service.name': textOf(objectOf(record.localEndpoint).serviceName) ?? '' };
    const span = flatSpan({ ...record, events, resource });
    if (span) output.spans.push({ ...span, ...liftTags(attributesOf(record.tags)), kind: kindOf(record.kind) });
    else output.reject(NO_IDS);
    return true;
  },
};

import type { Document, Step } from '../../runs/run.js';
import { type AnalysedText, analyse } from '../../text/analysed-text.js';

/** A piece of evidence: a document, a tool's result, a summary, a part of a prompt. */
export interface Passage {
  /** Empty where only the id was recorded, and no other step recorded the text. */
  text: string;
  id?: string;
  /** What a person would call the document. */
  name?: string;
  /** `data`: a tool's result, which gives values without their subject. `rewritten`: a summary of other passages. */
  form?: 'data' | 'rewritten';
  analysed?: AnalysedText;
}

export function analysed(passage: Passage): AnalysedText {
  passage.analysed ??= analyse(passage.text);
  return passage.analysed;
}

/** The documents of one run, so that a step that recorded only an id, or only a beginning, still shows what it held. */
export class Documents {
  readonly #byId = new Map<string, Document[]>();
  readonly #nameByText = new Map<string, string>();
  readonly #rewritten = new Set<string>();

  constructor(steps: Step[]) {
    for (const step of steps) {
      for (const document of [...(step.inputDocuments ?? []), ...(step.documents ?? [])]) this.#add(document);
    }
    this.#findRewritten(steps);
  }

  #add(document: Document): void {
    const name = document.source ?? document.id;
    if (!document.text) return;
    if (name && !this.#nameByText.has(document.text)) this.#nameByText.set(document.text, name);
    if (document.id === undefined) return;
    const versions = this.#byId.get(document.id);
    if (versions) versions.push(document);
    else this.#byId.set(document.id, [document]);
  }

  /** Text that first appears in a step that is no search, after others returned documents, was made from those. */
  #findRewritten(steps: Step[]): void {
    const seen = new Set<string>();
    const firstStepOf = new Map<string | undefined, Step>();
    for (const step of steps) {
      for (const { text } of step.inputDocuments ?? []) seen.add(text);
      const followsDocuments = step.inputDocuments !== undefined || (seen.size > 0 && step.kind !== 'tool');
      for (const { id, text } of step.documents ?? []) {
        const first = firstStepOf.get(id) ?? step;
        if (id !== undefined) firstStepOf.set(id, first);
        const searches = step.kind === 'retrieval' && !step.inputDocuments && first.name === step.name;
        const isNew = followsDocuments && !searches && !seen.has(text) && !seen.has('');
        if (isNew && !this.#isExcerpt(id, text)) this.#rewritten.add(text);
        seen.add(text);
      }
    }
  }

  #isExcerpt(id: string | undefined, text: string): boolean {
    const original = id === undefined ? undefined : this.#byId.get(id)?.[0]?.text;
    return original?.includes(text) === true;
  }

  passages(documents: Document[], truncated = false): Passage[] {
    return documents.map(({ id, source, text }) => {
      const versions = (id !== undefined && this.#byId.get(id)) || [];
      const whole = text && !truncated ? undefined : versions.find((version) => isLongerVersion(version.text, text));
      const fullText = whole?.text ?? text;
      const name = source ?? versions[0]?.source ?? this.#nameByText.get(fullText) ?? id;
      return { id, text: fullText, name, form: this.#rewritten.has(fullText) ? 'rewritten' : undefined };
    });
  }
}

/** Allows for the mark that a size limit leaves at the end. */
function isLongerVersion(whole: string, cut: string): boolean {
  return whole.length > cut.length && whole.startsWith(cut.slice(0, cut.length >> 1));
}

/** What identifies a passage from step to step: its id, its text, or both. */
export function keysOf({ id, text }: Passage): string[] {
  if (id === undefined) return text ? [text] : [];
  return text ? [text, `\0${id}`] : [`\0${id}`];
}

/** The most passages that a text is compared with, which keeps a trace of thousands of steps linear. */
export const LOOK_BACK = 100;

const LEAST_QUOTED_LENGTH = 20;

function withoutQuotation(text: string, quotation: string): string {
  if (text.includes(quotation)) return text.replaceAll(quotation, '\n');
  return text.includes('\\') ? text.replaceAll(JSON.stringify(quotation).slice(1, -1), '\n') : text;
}

/** Takes a prompt apart into the known passages that it quotes whole, and the rest. */
export function splitQuoted(text: string, known: Passage[]): { quoted: Passage[]; rest: string } {
  const longestFirst = known.slice(-LOOK_BACK).sort((a, b) => b.text.length - a.text.length);
  const quoted: Passage[] = [];
  let rest = text;
  for (const passage of longestFirst) {
    if (passage.text.length < LEAST_QUOTED_LENGTH) break;
    const without = withoutQuotation(rest, passage.text.trim());
    if (without.length === rest.length) continue;
    quoted.push(passage);
    rest = without;
  }
  return {
    quoted: quoted.sort((a, b) => text.indexOf(a.text.trim()) - text.indexOf(b.text.trim())),
    rest: rest.trim(),
  };
}

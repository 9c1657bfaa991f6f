import { type AnalysedText, analyse } from '../../text/analysed-text.js';
import { joined } from '../../text/joined.js';
import { TermIndex } from '../../text/term-index.js';

const SENTENCE_BREAK = /(?<=[.!?])\s+|(?<=[。！？])|\n+/;
const MOST_QUOTED_SENTENCES = 8;

/** The passages that an answer was written from. They are analysed only when that is needed. */
export class Context {
  private analysed: { passages: AnalysedText[]; index: TermIndex } | undefined;
  private lastAsked: { answer: string; quoted: boolean } | undefined;

  constructor(readonly texts: string[]) {}

  get passages(): AnalysedText[] {
    return this.read().passages;
  }

  get index(): TermIndex {
    return this.read().index;
  }

  /** Whether an answer is nothing but whole sentences of the passages. Part of a sentence may have lost a "not". */
  isQuotedBy(answer: string): boolean {
    if (this.lastAsked?.answer !== answer) this.lastAsked = { answer, quoted: this.holdsSentencesOf(answer) };
    return this.lastAsked.quoted;
  }

  private holdsSentencesOf(answer: string): boolean {
    if (this.texts.includes(answer)) return true;
    const sentences = answer.trim().split(SENTENCE_BREAK, MOST_QUOTED_SENTENCES + 1);
    return (
      sentences.length <= MOST_QUOTED_SENTENCES &&
      sentences.every((sentence) => this.texts.some((text) => hasSentence(text, sentence)))
    );
  }

  private read(): { passages: AnalysedText[]; index: TermIndex } {
    if (!this.analysed) {
      const passages = this.texts.map(analyse);
      this.analysed = { passages, index: new TermIndex(joined(passages, ({ terms }) => terms)) };
    }
    return this.analysed;
  }
}

function hasSentence(text: string, sentence: string): boolean {
  const at = text.indexOf(sentence);
  if (at < 0 || !/[.。]$/.test(sentence) || /\d/.test(text.charAt(at + sentence.length))) return false;
  return at === 0 || /(?:[.!?\]]\s|[\n。！？])$/.test(text.slice(Math.max(0, at - 2), at));
}

import { MODES } from './assistant.js';
import { record } from './record.js';

const [name, file] = process.argv.slice(2);
const mode = MODES.find((known) => known === name);
if (!mode) {
  console.error(`Usage: tsx ask-all.ts <${MODES.join('|')}> [traces file]`);
  process.exit(2);
}

for (const { question, answer } of await record(mode, file)) console.log(`${question}\n  ${answer}`);

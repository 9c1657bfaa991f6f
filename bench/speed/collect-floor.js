// The least that a receiver can do: append each body to a file, and answer once it is written.
import { appendFileSync, openSync } from 'node:fs';
import { createServer } from 'node:http';

const file = openSync('traces.jsonl', 'a');
const server = createServer((request, response) => {
  const chunks = [];
  request.on('data', (chunk) => chunks.push(chunk));
  request.on('end', () => {
    appendFileSync(file, Buffer.concat([...chunks, Buffer.from('\n')]));
    response.end('{}');
  });
});
server.listen(0, '127.0.0.1', () => console.error(`Listening on http://127.0.0.1:${server.address().port}`));

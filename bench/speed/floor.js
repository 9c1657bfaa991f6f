// The least that any tool must do: read the file by lines and parse each.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

for await (const line of createInterface({ input: createReadStream(process.argv[2]) })) JSON.parse(line);

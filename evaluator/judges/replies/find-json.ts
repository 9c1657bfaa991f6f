const MOST_FALSE_STARTS = 50;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The object that opens at `start`, forgiving a line break inside a string and a comma before a closing bracket. */
function objectAt(text: string, start: number): { value: unknown; end: number } | undefined {
  let json = '';
  let depth = 0;
  let inString = false;
  let comma = '';
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (inString) {
      if (character === '\\') json += character + text.charAt(++at);
      else json += character < ' ' ? JSON.stringify(character).slice(1, -1) : character;
      inString = character !== '"';
    } else if (character === ',') {
      comma += character;
    } else if (character > ' ') {
      const closes = character === '}' || character === ']';
      // A space stays a space, or "4 5" would be read as 45.
      json += (closes ? '' : comma) + (text.charAt(at - 1) <= ' ' ? ' ' : '') + character;
      comma = '';
      inString = character === '"';
      if (character === '{') depth++;
      if (character === '}' && --depth === 0) return { value: parsed(json), end: at + 1 };
    }
  }
  return undefined;
}

/** The JSON objects in a reply, wherever they stand: alone, in fences or in prose. Drafts in a thinking block are left out. */
export function findJson(reply: string): unknown[] {
  const whole = parsed(reply);
  if (whole !== undefined) return [whole];
  const landmarks = /\{(?=\s{0,200}")|<(\/?)(?:think|thinking|thought|reasoning)>/gi;
  let found: unknown[] = [];
  let thinking = false;
  let falseStarts = 0;
  for (let mark = landmarks.exec(reply); mark; mark = landmarks.exec(reply)) {
    if (mark[0] !== '{') {
      // Some chat templates write the opening tag themselves, so that the reply has only the closing one.
      if (mark[1] && !thinking) found = [];
      thinking = !mark[1];
    } else if (!thinking) {
      const object = objectAt(reply, mark.index);
      if (object?.value !== undefined) {
        found.push(object.value);
        landmarks.lastIndex = object.end;
      } else if (++falseStarts > MOST_FALSE_STARTS) return [];
    }
  }
  return found;
}

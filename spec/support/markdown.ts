import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run';

export const read = (file) => readFileSync(join(root, file), 'utf8');

/** The code in each fenced block of this language. */
export const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map((match) => match[1]);

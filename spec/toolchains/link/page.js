import { observe } from './observe.js';

const seen = await observe('').catch((error) => error.stack);
await fetch('/report', { method: 'POST', body: JSON.stringify(seen) });

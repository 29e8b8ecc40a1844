import { observe } from './observe.js';

console.log(JSON.stringify(await observe(process.argv[2])));
process.exit();

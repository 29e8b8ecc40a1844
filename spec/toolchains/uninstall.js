const { rmSync } = require('node:fs');

module.exports = () => rmSync(process.env.CONSUMER, { recursive: true });

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { createServer } = require('node:http');
const { join } = require('node:path');
const { text } = require('node:stream/consumers');

/**
 * Runs `script` on a loopback page that forbids eval, and gives what the page posts to `/report`.
 *
 * @param routes Further paths that the page's server answers.
 */
exports.inChromium = async function inChromium(script, folder, routes = {}) {
  const server = createServer((request, response) => {
    if (request.url in routes) return routes[request.url](response);
    if (request.url === '/report')
      return text(request).then((body) => (response.end(), server.emit('report', body)));
    const isScript = request.url === '/page.js';
    response.setHeader('Content-Security-Policy', "script-src 'self'");
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? script : '<script type="module" src="/page.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const flags = [
    ...[
      '--headless',
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-sync',
      '--js-flags=--expose-gc',
    ],
    ...[
      '--disable-background-networking',
      '--disable-component-update',
      `--user-data-dir=${join(folder, 'profile')}`,
    ],
    // Chromium will not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const url = `http://127.0.0.1:${server.address().port}/`;
  // Chromium's helpers outlive it and go on writing to the profile. They share this pipe, so 'close' waits for them.
  const stdio = ['ignore', 'ignore', 'pipe'];
  const browser = spawn(process.env.CHROMIUM ?? 'chromium', [...flags, url], { stdio });
  browser.stderr.resume();
  try {
    await once(browser, 'spawn');
    const [report] = await once(server, 'report', { signal: AbortSignal.timeout(120_000) });
    return JSON.parse(report);
  } finally {
    server.close().closeAllConnections();
    if (browser.kill()) await once(browser, 'close');
  }
};

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { coloursOf } from '../support/pictures';
import { node, tsc } from '../support/run';

const folder = mkdtempSync(join(tmpdir(), 'demo-'));
const read = (name) => readFileSync(join(folder, name));
// `npm run typecheck` checks their types.
beforeAll(() => node(tsc, '--noCheck'));
afterAll(() => rmSync(folder, { recursive: true }));

test('the renderer demo draws the chart four ways, with its label as text', async () => {
  const output = node('build/demo/renderer/main.js', folder);
  expect(output).toMatch(/█ +R&D <2026>/);
  expect(output).toContain(join(folder, 'chart.pdf'));
  expect(read('chart.svg').toString()).toContain('>R&#38;D &#60;2026&#62;</text>');

  // pdfkit deflates the page, and writes its text in hexadecimal runs.
  const pdf = read('chart.pdf');
  const page = inflateSync(pdf.subarray(pdf.indexOf('stream\n') + 7, pdf.indexOf('endstream'))).toString();
  expect(Buffer.from(page.match(/(?<=<)[\da-f]+/g).join(''), 'hex').toString()).toContain('R&D <2026>');

  for (const name of ['chart.png', 'chart.svg']) {
    const colourAt = await coloursOf(read(name), 800, 448);
    const inLastBar = colourAt(740, 300);
    expect(inLastBar).toBe('3b82f6ff');
  }
});

test("the renderer demo's report has on each back end what it has when it is drawn there alone", async () => {
  node('build/demo/renderer/main.js', folder);
  node(
    '--input-type=module',
    '-e',
    `import { PdfBook, PngBook, SvgBook } from './build/demo/renderer/books.js';
    import { drawReport } from './build/demo/renderer/report.js';
    for (const book of [new PdfBook(), new PngBook(), new SvgBook()]) {
      drawReport(book);
      await book.save(process.argv[1] + '/alone');
    }`,
    folder,
  );

  for (const ending of ['.pdf', '-1.png', '-2.png', '-1.svg', '-2.svg']) {
    expect([ending, read(`report${ending}`).equals(read(`alone${ending}`))]).toEqual([ending, true]);
  }
  const colourAt = await coloursOf(read('report-2.png'), 400, 260);
  expect([colourAt(340, 58), colourAt(10, 10)]).toEqual(['f59e0bff', 'ffffffff']);
});

test('Chart.js draws through the stand-in what it draws on each canvas directly', async () => {
  node('build/demo/chartjs/main.js', folder);
  node(
    '--input-type=module',
    '-e',
    `import { writeFileSync } from 'node:fs';
    import { drawChart, pngCanvas, svgCanvas } from './build/demo/chartjs/chart.js';
    const [png, svg] = [pngCanvas(), svgCanvas()];
    for (const canvas of [png, svg]) await drawChart(canvas.getContext('2d'));
    writeFileSync(process.argv[1] + '/direct.png', await png.encode('png'));
    writeFileSync(process.argv[1] + '/direct.svg', svg.getContent());`,
    folder,
  );

  for (const type of ['png', 'svg']) {
    expect(read(`chartjs.${type}`).equals(read(`direct.${type}`))).toBe(true);
    const colourAt = await coloursOf(read(`chartjs.${type}`), 800, 448);
    const inMiddleBar = colourAt(410, 350);
    expect(inMiddleBar).toBe('3b82f6ff');
  }
});

test('the service demo reports each channel, fails over, replicates and exits', () => {
  const output = node('--require=./spec/support/steady-clock.js', 'build/demo/service/main.js', folder);
  expect(output).toMatch(/✗ pager .*503.*\n.*✗ sms .*timed out.*\n.*✓ chat .*\n.*✓ log /);
  expect(output).toMatch(/'first'.*\n.*✗ pager .*\n.*✗ sms .*\n.*✓ delivered: HTTP 200/);
  expect(output).toMatch(/deadline.*\n.*\n.*✗ sms .*aborted.*\n.*✓ chat .*\n.*saw its request cancelled/);
  expect(output).toMatch(/✓ written after \d+ ms\n.*✗ north failed after \d+ ms: HTTP 507 disk full/);
  expect(output).toMatch(/saw its request cancelled 3 times out of 3/);
  expect(output).toMatch(/one up.*\n.*✓ chat .*\n.*✗ pager +ECONNREFUSED\n.*✗ mail .*timed out after 800 ms/);
  expect(output).toMatch(
    /all down.*\n.*✗ chat +HTTP 503.*\n.*✗ pager +ECONNREFUSED\n.*✗ mail .*after 800 ms/,
  );
  expect(output).toMatch(/Nobody was told\.\n.*The mail server saw 2 of its 2 requests closed/);
  expect(output).toMatch(/halfway.*\n.*(the caller gave up.*){2}\n.*closed: 3 of 3\. Channels blamed: 0\./);
  expect(output).toMatch(/✗ south failed after \d+ ms: .*timed out after 1500 ms/);
  expect(output).toMatch(/✓ read 2.4 after \d+ ms/);
  expect(JSON.parse(read('notifications.log').toString()).message).toBe('Release 2.4 is live');
});

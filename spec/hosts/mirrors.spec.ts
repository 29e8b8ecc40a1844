/** Real libraries behind `result: 'mirror'`. The same code runs on each target alone and on the stand-in. */
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { runInThisContext } from 'node:vm';
import { createCanvas, DOMMatrix, DOMPoint } from '@napi-rs/canvas';
import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { Workbook } from 'exceljs';
import Fastify from 'fastify';
import { JSDOM } from 'jsdom';
import knex from 'knex';
import SqliteClient from 'knex/lib/dialects/better-sqlite3';
import { PDFDocument, rgb, StandardFonts } from 'pdf-lib';
import pino from 'pino';
import { Context as SvgContext } from 'svgcanvas';
import winston from 'winston';
import { usageError } from '../support/helpers';
import { expectAsAlone, standIn } from '../support/stand-ins';

// Jest cannot load PDFKit, and Node's own `require` can.
const PDFKit = runInThisContext('process').getBuiltinModule('module').createRequire(__filename)('pdfkit');

describe('pino', () => {
  const logger = (level) => {
    const lines = [];
    const write = (line) => lines.push(JSON.parse(line));
    return Object.assign(pino({ level, timestamp: false }, { write }), { lines });
  };
  async function serveOneRequest(loggerInstance) {
    const app = Fastify({ loggerInstance, forceCloseConnections: true });
    app.get(
      '/',
      ({ log }) => (log.child({ user: 'ann' }).debug('looking'), log.warn({ late: 1 }, 'slow'), 'ok'),
    );
    try {
      return await (await fetch(await app.listen({ host: '127.0.0.1', port: 0 }))).text();
    } finally {
      await app.close();
    }
  }

  test("as Fastify's logger gives each the requests' lines", async () => {
    const [info, debug] = await expectAsAlone({
      make: () => [logger('info'), logger('debug')],
      run: serveOneRequest,
      output: ({ lines }) =>
        lines.map(({ responseTime, req, ...line }) => ({
          ...line,
          url: req?.url,
          msg: line.msg.replace(/:\d+$/, ''),
        })),
    });
    expect(info.map(({ msg }) => msg)).toEqual([
      'Server listening at http://127.0.0.1',
      'incoming request',
      'slow',
      'request completed',
    ]);
    expect(debug).toContainEqual(expect.objectContaining({ reqId: 'req-1', user: 'ann', msg: 'looking' }));
  });

  test("is refused there under 'primary'", async () => {
    const tee = standIn([logger('info'), logger('info')], { result: 'primary' });
    await expect(serveOneRequest(tee)).rejects.toEqual(usageError(/^Tee\.child: .*'mirror'/));
  });
});

test('winston, whose loggers are streams, logs through children', async () => {
  const logger = () => {
    const lines = [];
    const stream = new Writable({ write: (line, _, done) => (lines.push(`${line}`), done()) });
    return Object.assign(winston.createLogger({ transports: [new winston.transports.Stream({ stream })] }), {
      lines,
    });
  };
  const [, second] = await expectAsAlone({
    make: () => [logger(), logger()],
    run: (log) =>
      void log
        .on('error', () => {})
        .child({ request: 1 })
        .child({ user: 'ann' })
        .info('hello'),
    output: ({ lines }) => lines,
  });
  expect(JSON.parse(second[0])).toMatchObject({ request: 1, user: 'ann', message: 'hello' });
});

test('pdf-lib documents each have the bytes that they would have alone', async () => {
  const [first, second] = await expectAsAlone({
    async make() {
      const documents = await Promise.all([0, 1].map(() => PDFDocument.create({ updateMetadata: false })));
      // The objects of the second then have other numbers, so the first one's font would not do.
      await documents[1].embedFont(StandardFonts.Courier);
      return documents;
    },
    async run(document) {
      const font = await document.embedFont(StandardFonts.Helvetica);
      for (const title of ['One', 'Two'])
        document.addPage([200, 200]).drawText(title, { font, color: rgb(1, 0, 0) });
      document
        .getPages()
        .forEach((page, index) => page.drawText(`${index + 1}`, { font, y: page.getHeight() - 30 }));
      document.getForm().createTextField('name').addToPage(document.getPage(0), { font });
      return font.widthOfTextAtSize('One', 12);
    },
    output: async (document) => Buffer.from(await document.save()).toString('latin1'),
  });
  expect(first).not.toBe(second);
});

describe('canvases', () => {
  const context = () => createCanvas(8, 8).getContext('2d');
  const pixelsOf = (one) => [...one.getImageData(0, 0, 8, 8).data];

  test('a real one and svgcanvas each paint with their own gradient', async () => {
    const { document } = new JSDOM().window;
    Object.assign(globalThis, { DOMMatrix, DOMPoint });
    const [pixels, svg] = await expectAsAlone({
      make: () => [context(), new SvgContext({ width: 8, height: 8, document, ctx: context() })],
      run(one) {
        const gradient = one.createLinearGradient(0, 0, 8, 0);
        gradient.addColorStop(0, '#ff0000');
        gradient.addColorStop(1, '#0000ff');
        one.fillStyle = gradient;
        one.fillRect(0, 0, 8, 8);
      },
      // svgcanvas gives each gradient a random id.
      output: (one) =>
        one instanceof SvgContext ? one.getSvg().outerHTML.replace(/(id="|url\(#)\w+/g, '$1') : pixelsOf(one),
      options: { properties: ['fillStyle'] },
    });
    expect([pixels[0] > 200, svg]).toEqual([true, expect.stringMatching(/<stop.*#0000ff.*fill="url\(#\)"/)]);
  });

  test('take back the image data that a loop has changed', async () => {
    const [, second] = await expectAsAlone({
      make: () => [context(), context()],
      run(one) {
        one.fillRect(0, 0, 8, 8);
        const image = one.getImageData(0, 0, 4, 4);
        for (let at = 0; at < image.data.length; at += 4) image.data[at] = 255 - image.data[at];
        one.putImageData(image, 0, 0);
        one.setTransform(one.getTransform());
        return [one.canvas.width, one.measureText('').width];
      },
      output: pixelsOf,
    });
    expect(second.slice(0, 4)).toEqual([255, 0, 0, 255]);
  });
});

test('tracer providers each link a child span to their own parent', async () => {
  const provider = (digit) => {
    const exporter = new InMemorySpanExporter();
    let count = 0;
    const idGenerator = {
      generateTraceId: () => digit.repeat(32),
      generateSpanId: () => `${++count}`.padStart(16, digit),
    };
    return Object.assign(
      new BasicTracerProvider({ idGenerator, spanProcessors: [new SimpleSpanProcessor(exporter)] }),
      { exporter },
    );
  };
  const [, second] = await expectAsAlone({
    make: () => [provider('a'), provider('b')],
    run(one) {
      const tracer = one.getTracer('shop');
      const parent = tracer.startSpan('order');
      tracer.startSpan('payment', {}, trace.setSpan(ROOT_CONTEXT, parent)).setAttribute('sum', 3).end();
      parent.end();
    },
    output: ({ exporter }) =>
      exporter
        .getFinishedSpans()
        .map(({ name, parentSpanContext, attributes }) => [name, parentSpanContext?.spanId, attributes]),
  });
  expect(second).toEqual([
    ['payment', 'bbbbbbbbbbbbbbb1', { sum: 3 }],
    ['order', undefined, {}],
  ]);
});

test("PDFKit's 'pageAdded' draws on each document once", async () => {
  const [, second] = await expectAsAlone({
    make: () =>
      ['A4', 'A5'].map(
        (size) =>
          new PDFKit({ size, compress: false, autoFirstPage: false, info: { CreationDate: new Date(0) } }),
      ),
    run(document) {
      document.on('pageAdded', () => document.text('Title'));
      document.addPage().text('One').addPage();
      document.rect(0, 0, 9, 9).fill(document.linearGradient(0, 0, 9, 0).stop(0, 'red').stop(1, 'blue'));
      document.end();
    },
    output: text,
  });
  expect(second.match(/ TJ/g)).toHaveLength(3);
});

test('a knex query is sent whole, once, to each database', async () => {
  class Client extends SqliteClient {
    _driver() {
      return require('libsql');
    }
  }
  const database = () => {
    const db = knex({ client: Client, connection: { filename: ':memory:' }, useNullAsDefault: true });
    const queries = [];
    return Object.assign(
      db.on('query', ({ sql }) => queries.push(sql)),
      { queries },
    );
  };
  const [, queries] = await expectAsAlone({
    make: () => [database(), database()],
    async run(db) {
      await db.schema.createTable('t', (table) => table.integer('id'));
      await db.insert([{ id: 1 }, { id: 2 }]).into('t');
      await db.transaction((transaction) => transaction('t').insert({ id: 3 }));
      return db
        .select('id')
        .from('t')
        .whereIn('id', db.select('id').from('t').where('id', '>', 1));
    },
    output: async (db) => (await db.destroy(), db.queries),
  });
  expect(queries.filter((sql) => sql.startsWith('select'))).toEqual([
    'select `id` from `t` where `id` in (select `id` from `t` where `id` > ?)',
  ]);
});

test('ExcelJS workbooks get their sheets, rows, cells and styles', async () => {
  const [, second] = await expectAsAlone({
    make: () => [new Workbook(), Object.assign(new Workbook(), { creator: 'second' })],
    run(workbook) {
      const sheet = workbook.addWorksheet('Orders');
      sheet.columns = [{ header: 'Sum', key: 'sum' }];
      sheet.pageSetup.margins.left = 2;
      sheet.addRow({ sum: 3 }).getCell('sum').font = { bold: true };
      sheet.getCell('A2').value += 1;
      sheet.eachRow((row) => (row.height = 30));
      sheet.columns.forEach((column) => (column.width = 20));
      for (const row of sheet.getRows(1, 2)) row.alignment = { wrapText: true };
      return [sheet.rowCount, workbook.worksheets.map(({ name }) => name)];
    },
    output: (workbook) => JSON.parse(JSON.stringify(workbook.model.worksheets)),
  });
  expect(second).toMatchObject([
    { pageSetup: { margins: { left: 2 } }, cols: [{ width: 20 }], rows: [{}, { cells: [{ value: 4 }] }] },
  ]);
});

test('DOM documents get their elements', async () => {
  const [, second] = await expectAsAlone({
    make: () => ['', '<h1>Draft</h1>'].map((start) => new JSDOM(start).window.document),
    run(document) {
      const list = document.body.appendChild(document.createElement('ul'));
      for (const name of ['a', 'b'])
        list.append(Object.assign(document.createElement('li'), { textContent: name }));
      let number = 0;
      document.querySelectorAll('li').forEach((item) => (item.dataset.number = ++number));
      list.lastElementChild.classList.add('last');
      list.insertBefore(list.lastChild.cloneNode(true), list.firstChild);
      list.style.color = 'red';
      return [list.children.length, list.ownerDocument === document];
    },
    output: (document) => document.body.innerHTML,
  });
  expect(second).toMatch(/^<h1>Draft<\/h1><ul style="color: red;"><li [^>]*>b<\/li><li data-number="1">a/);
});

/** pdfkit and d3 behind a stand-in. They load ES modules, so these programs run in plain Node. */
import { node } from '../support/run';

const printedBy = (program) =>
  JSON.parse(
    node(
      '--input-type=module',
      '-e',
      `import { composite, defineForAll } from 'forall-decorators';${program}`,
    ),
  );

test.each(["['moveTo', 'lineTo', 'stroke', 'end']", 'PDFDocument', "'*'"])(
  'one chained path is in both PDFs, with methods: %s',
  (methods) => {
    const pdfs = printedBy(`
      import { text } from 'node:stream/consumers';
      import PDFDocument from 'pdfkit';
      class Tee { docs = [new PDFDocument({ compress: false }), new PDFDocument({ compress: false })]; }
      composite('docs', { methods: ${methods}, result: 'primary' })(Tee);
      const tee = new Tee();
      tee.moveTo(1, 1).lineTo(90, 90).stroke().end();
      console.log(JSON.stringify(await Promise.all(tee.docs.map(text))));`);
    expect(pdfs).toEqual(Array(2).fill(expect.stringContaining('1 1 m\n90 90 l\nS\n')));
  },
);

test('a d3 generator draws on two paths, whose text takes a stub because every class has toString', () => {
  const seen = printedBy(`
    import { Path } from 'd3-path';
    import { line } from 'd3-shape';
    class Tee { paths = [new Path(), new Path(0)]; }
    composite('paths', { methods: Path, result: 'primary' })(Tee);
    const tee = new Tee();
    line().context(tee)([[0.25, 1], [9, 9]]);
    const withoutStub = String(tee);
    defineForAll(Tee, 'toString', 'paths', { result: 'primary' });
    console.log(JSON.stringify({ paths: tee.paths.map(String), withoutStub, withStub: String(tee) }));`);
  expect(seen).toEqual({
    paths: ['M0.25,1L9,9', 'M0,1L9,9'],
    withoutStub: '[object Object]',
    withStub: 'M0.25,1L9,9',
  });
});

test('d3 generators are functions, whose methods chain if given a value and answer if not', () => {
  const seen = printedBy(`
    import { line } from 'd3-shape';
    class Tee { lines = [line(), line()]; }
    composite('lines', { methods: '*', result: 'primary' })(Tee);
    const tee = new Tee().x((n) => n).y((n) => n / 3).digits(1);
    console.log(JSON.stringify({ digits: tee.digits(), drawn: tee.lines.map((draw) => draw([1, 2])) }));`);
  expect(seen).toEqual({ digits: 1, drawn: ['M1,0.3L2,0.7', 'M1,0.3L2,0.7'] });
});

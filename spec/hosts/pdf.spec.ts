import { composite } from 'forall-decorators';
import { jsPDF } from 'jspdf';
import { autoTable } from 'jspdf-autotable';
import { PDFDocument, PDFPage } from 'pdf-lib';
import { caught } from '../support/helpers';

describe('jspdf-autotable, given a stand-in for two documents', () => {
  function standIn(options?) {
    const documents = [new jsPDF(), new jsPDF()];
    const methods = Object.keys(documents[0]).filter((name) => typeof documents[0][name] === 'function');
    @composite('documents', {
      methods,
      properties: ['internal', 'lastAutoTable'],
      result: 'primary',
      ...options,
    })
    class Tee {
      documents = documents;
    }
    return new Tee();
  }

  /** Draws two tables, and gives the height at which each starts. */
  function drawTables(document) {
    const starts = [];
    const didDrawPage = ({ settings }) => void starts.push(Math.round(settings.startY));
    for (const name of ['first', 'second'])
      autoTable(document, { head: [['Table']], body: [[name]], didDrawPage });
    return starts;
  }

  test('puts the second table below the first, if the advice about its property is followed', () => {
    expect(caught(() => drawTables(standIn())).message).toMatch(/"lastAutoTable".* missing: 'optional'/);

    const [tee, direct] = [standIn({ missing: 'optional' }), new jsPDF()];
    expect([drawTables(tee), drawTables(direct)]).toEqual(Array(2).fill([14, 36]));
    expect(tee.documents.map(({ internal }) => internal.pages)).toEqual(Array(2).fill(direct.internal.pages));
  });
});

test("pdf-lib's page, whose constructor is private, gives its methods", async () => {
  @composite('pages', { methods: PDFPage, result: 'primary' })
  class Tee {
    constructor(public pages) {}
  }
  const documents = [await PDFDocument.create(), await PDFDocument.create()];
  const tee = new Tee(documents.map((document) => document.addPage()));
  tee.setWidth(200);
  expect([tee.getWidth(), documents[1].getPage(0).getWidth()]).toEqual([200, 200]);
});

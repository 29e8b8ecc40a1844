/** Times calls on what two real back ends have returned, in a process of its own, and prints the nanoseconds for a call. */
import assert from 'node:assert/strict';
import { createCanvas, type Canvas } from '@napi-rs/canvas';
import { composite } from 'forall-decorators';
import { PDFDocument, type PDFFont } from 'pdf-lib';
import { ByHand, drawPath, PATH_METHODS, type Pen } from './pen.js';

function standIn<T extends object>(targets: T[], methods: string[]): T {
  @composite('targets' as string, { methods, result: 'mirror' })
  class Tee {
    constructor(readonly targets: T[]) {}
  }
  return new Tee(targets) as unknown as T;
}

/** Each gives some work, how many calls that makes, and a test that none was lost. */
type Work = (isByHand: boolean) => Promise<[run: () => void, calls: number, check: () => void]>;

const canvases: Work = async (isByHand) => {
  const all = [0, 1].map(() => createCanvas(100, 100));
  const contexts = all.map((canvas) => canvas.getContext('2d'));
  const pen: Pen = isByHand ? new ByHand(contexts) : standIn<Canvas>(all, ['getContext']).getContext('2d');
  const check = (): void =>
    contexts.forEach((context) => assert.ok(context.isPointInPath(30, 30), 'a call was lost'));
  return [() => drawPath(pen), PATH_METHODS.length, check];
};

const LINES = 20;

const documents: Work = async (isByHand) => {
  const all = await Promise.all([0, 1].map(() => PDFDocument.create()));
  const tee = standIn(all, ['embedFont', 'addPage', 'removePage']);
  const font = await tee.embedFont('Helvetica');
  const fonts: PDFFont[] = await Promise.all(all.map((document) => document.embedFont('Helvetica')));

  function byHand(): void {
    for (const document of all) document.removePage(0);
    const pages = all.map((document) => document.addPage());
    for (let y = 0; y < LINES; y++)
      pages.forEach((page, index) => page.drawText('A line', { font: fonts[index], y }));
  }
  function mirrored(): void {
    tee.removePage(0);
    const page = tee.addPage();
    for (let y = 0; y < LINES; y++) page.drawText('A line', { font, y });
  }

  tee.addPage();
  const check = (): void =>
    all.forEach((document) => assert.ok(document.getPage(0).node.Contents(), 'a call was lost'));
  return [isByHand ? byHand : mirrored, LINES + 2, check];
};

async function main(work: 'canvases' | 'documents', name: 'hand' | 'ours'): Promise<void> {
  const { measure } = await import('mitata');
  const [run, calls, check] = await { canvases, documents }[work](name === 'hand');
  await measure(run, { min_cpu_time: 3e8 });
  const { p50 } = await measure(run, { min_cpu_time: 3e8 });
  check();
  console.log(p50 / calls);
}

void main(process.argv[2] as 'canvases', process.argv[3] as 'hand');

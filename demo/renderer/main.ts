import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { PdfBook, PngBook, SvgBook } from './books.js';
import { BARS_LABEL, drawChart } from './chart.js';
import { PdfRenderer } from './pdf.js';
import { PngRenderer } from './png.js';
import { Books, drawReport } from './report.js';
import { Scene } from './scene.js';
import { SvgRenderer } from './svg.js';
import { TerminalRenderer } from './terminal.js';

async function showChart(folder: string): Promise<void> {
  const scene = new Scene([
    new PngRenderer(join(folder, 'chart.png')),
    new SvgRenderer(join(folder, 'chart.svg')),
    new PdfRenderer(join(folder, 'chart.pdf')),
    new TerminalRenderer(process.stdout),
  ]);

  drawChart(scene);
  const widths = scene.measure(BARS_LABEL, 14);
  const places = await scene.save();

  console.log(`Drawn once, to ${places.length} renderers:`);
  scene.formats.forEach((format, index) => {
    console.log(
      `  ${format.padEnd(10)}${places[index].padEnd(22)} "${BARS_LABEL}" is ${widths[index].toFixed(1)} wide`,
    );
  });
}

async function showReport(folder: string): Promise<void> {
  const books = new Books([new PdfBook(), new PngBook(), new SvgBook()]);
  drawReport(books);
  console.log("\nA report with two pages, drawn once (result: 'mirror'):");
  for (const path of await books.save(join(folder, 'report'))) console.log(`  ${path}`);
}

async function main(folder = join('demo', 'out')): Promise<void> {
  await mkdir(folder, { recursive: true });
  await showChart(folder);
  await showReport(folder);
}

void main(process.argv[2]);

import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { drawChart, pngCanvas, svgCanvas } from './chart.js';
import { Tee } from './tee.js';

async function main(folder = join('demo', 'out')): Promise<void> {
  const [png, svg] = [pngCanvas(), svgCanvas()];
  await drawChart(new Tee([png.getContext('2d'), svg.getContext('2d')]));

  const path = join(folder, 'chartjs');
  await mkdir(folder, { recursive: true });
  await writeFile(`${path}.png`, await png.encode('png'));
  await writeFile(`${path}.svg`, svg.getContent());
  console.log(`\nChart.js drew once, to ${path}.png and ${path}.svg`);
}

void main(process.argv[2]);

import { HEIGHT, WIDTH, type Point, type TextStyle } from './renderer.js';
import type { Scene } from './scene.js';

export const BARS_LABEL = 'R&D <2026>';

const months = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const spent = [22, 28, 41, 37, 46, 58, 52, 44, 61, 69, 66, 76];
const planned = [30, 33, 36, 40, 44, 48, 52, 55, 58, 60, 62, 63];
const TOP_VALUE = 80;

const colors = { ink: '#5b6472', grid: '#d9dee5', bars: '#3b82f6', curve: '#f59e0b' };
const plot = { left: 72, right: WIDTH - 32, top: 88, bottom: HEIGHT - 40 };
const slot = (plot.right - plot.left) / months.length;

const xOf = (month: number): number => plot.left + slot * (month + 0.5);
const yOf = (value: number): number => plot.bottom - ((plot.bottom - plot.top) * value) / TOP_VALUE;
const label = (align: TextStyle['align'], size = 14): TextStyle => ({ size, align, color: colors.ink });

export function drawChart(scene: Scene): void {
  scene.text([plot.left, 24], 'Monthly spending (sample data)', label('left', 20));
  drawLegend(scene);

  for (let value = 0; value <= TOP_VALUE; value += 20) {
    const y = yOf(value);
    scene.line(
      [
        [plot.left, y],
        [plot.right, y],
      ],
      1,
      colors.grid,
    );
    scene.text([plot.left - 12, y], `$${value}k`, label('right'));
  }
  months.forEach((month, index) => {
    const top = yOf(spent[index]);
    scene.rect([xOf(index) - 16, top], 32, plot.bottom - top, colors.bars);
    scene.text([xOf(index), plot.bottom + 18], month, label('center'));
  });
  scene.line(
    [
      [plot.left, plot.top],
      [plot.left, plot.bottom],
      [plot.right, plot.bottom],
    ],
    1.5,
    colors.ink,
  );
  scene.line(
    planned.map((value, index): Point => [xOf(index), yOf(value)]),
    3,
    colors.curve,
  );
}

function drawLegend(scene: Scene): void {
  let x = plot.left;
  for (const [text, color] of [
    [BARS_LABEL, colors.bars],
    ['Plan', colors.curve],
  ]) {
    scene.rect([x, 49], 14, 14, color);
    scene.text([x + 24, 56], text, label('left'));
    // Fonts differ, so the entry gets the room that the widest renderer needs.
    x += 48 + Math.max(...scene.measure(text, 14));
  }
}

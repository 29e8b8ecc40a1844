import {
  createCanvas,
  SvgExportFlag,
  type Canvas,
  type SKRSContext2D,
  type SvgCanvas,
} from '@napi-rs/canvas';

const WIDTH = 800;
const HEIGHT = 448;

export const pngCanvas = (): Canvas => createCanvas(WIDTH, HEIGHT);
export const svgCanvas = (): SvgCanvas => createCanvas(WIDTH, HEIGHT, SvgExportFlag.ConvertTextToPaths);

/** Ordinary Chart.js code, which does not know how many canvases it draws on. */
export async function drawChart(context: SKRSContext2D): Promise<void> {
  const { Chart } = await import('chart.js/auto');
  Chart.defaults.font.size = 14;
  const whiteBackground = {
    id: 'background',
    beforeDraw(): void {
      context.fillStyle = '#ffffff';
      context.fillRect(0, 0, WIDTH, HEIGHT);
    },
  };

  new Chart(
    { getContext: () => context },
    {
      data: {
        labels: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'],
        datasets: [
          {
            type: 'line',
            label: 'Forecast',
            data: [38, 47, 52, 55, 49, 26, 19],
            borderColor: '#f59e0b',
            backgroundColor: '#f59e0b',
            borderDash: [8, 4],
            tension: 0.35,
          },
          {
            type: 'bar',
            label: 'Orders',
            data: [34, 51, 46, 62, 44, 29, 15],
            backgroundColor: '#3b82f6',
            borderRadius: 6,
          },
        ],
      },
      options: {
        responsive: false,
        animation: false,
        layout: { padding: 16 },
        plugins: { title: { display: true, text: 'Orders in a week (sample data)' } },
      },
      plugins: [whiteBackground],
    },
  );
}

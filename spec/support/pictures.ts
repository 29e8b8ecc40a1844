import { createCanvas, loadImage } from '@napi-rs/canvas';

/** Draws a PNG or an SVG at this size, and gives a function for the colour at a point, as `rrggbbaa`. */
export async function coloursOf(file, width, height) {
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(await loadImage(file), 0, 0, width, height);
  return (x, y) => Buffer.from(context.getImageData(x, y, 1, 1).data).toString('hex');
}

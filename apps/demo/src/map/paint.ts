import type { City } from '../store/schemas.ts';
import type { Viewport } from './viewport.ts';

type Colour = [red: number, green: number, blue: number];

const DIM: Colour = [76, 110, 144];
const LIT: Colour = [255, 197, 107];
// Canvas pixels to one CSS pixel, whatever the screen, so that crowded regions keep their grain.
const DENSITY = 2;
const MAX_DISCS = 2500;

/** One pixel per city, brighter where they crowd. A path for each of 135,000 cities would take seconds. */
function plot(
  image: ImageData,
  view: Viewport,
  cities: readonly City[],
  [red, green, blue]: Colour,
  opacity: number,
): void {
  const { data, width, height } = image;
  for (const city of cities) {
    const x = Math.floor(view.x(city.lon) * DENSITY);
    const y = Math.floor(view.y(city.lat) * DENSITY);
    if (x < 0 || y < 0 || x >= width || y >= height) continue;
    const at = 4 * (y * width + x);
    data[at] = red;
    data[at + 1] = green;
    data[at + 2] = blue;
    data[at + 3]! += opacity;
  }
}

/** The map has no coastlines: the cities that do not match draw the continents. */
export function paint(
  canvas: HTMLCanvasElement,
  view: Viewport,
  matches: readonly City[],
  backdrop: readonly City[],
): void {
  const [width, height] = [view.width * DENSITY, view.height * DENSITY];
  // Setting a size, even the same one, changes the page and makes the canvas anew.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  if (!context || !canvas.width || !canvas.height) return;

  const image = context.createImageData(canvas.width, canvas.height);
  plot(image, view, backdrop, DIM, 150);
  plot(image, view, matches, LIT, backdrop.length > 0 ? 255 : 140);
  context.putImageData(image, 0, 0);

  // A few matches all get a disc. Among many, only the largest do.
  const few = matches.length <= MAX_DISCS;
  context.setTransform(DENSITY, 0, 0, DENSITY, 0, 0);
  context.fillStyle = `rgb(${LIT.join(' ')} / ${few ? 0.75 : 0.45})`;
  for (const city of matches) {
    if (!few && city.population < 1_000_000) continue;
    const radius = (matches.length < 50 ? 3 : few ? 1 : 0) + Math.sqrt(city.population) / 1100;
    context.beginPath();
    context.arc(view.x(city.lon), view.y(city.lat), radius, 0, 2 * Math.PI);
    context.fill();
  }
}

import { createRequire } from 'node:module';
import { Resvg } from '@resvg/resvg-js';
import type { Picture } from './svg.js';

const fontFiles = ['DejaVuSansMono', 'DejaVuSans'].map((name) =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
);
const mostPixels = 6_000_000;

/** At twice its size, to stay sharp on a phone, or smaller where that would be too many pixels. */
export function toPng({ svg, width, height }: Picture): Uint8Array {
  const zoom = Math.min(2, Math.sqrt(mostPixels / (width * height)));
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: 'DejaVu Sans Mono' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
}

import { Failure } from '../core/failure.js';

export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  /** What the picture shows, for someone who cannot see it. */
  readonly alt: string;
}

/** Pictures bring their own paper, so they look the same in a dark theme and a light one. */
export const colours = {
  paper: '#ffffff',
  ink: '#1b1f24',
  faint: '#57606a',
  redex: '#b3380a',
  normal: '#116329',
  normalFill: '#dafbe1',
  fill: '#eef1f4',
} as const;
const binderColours = ['#0550ae', '#8250df', '#0a7b83', '#bf3989', '#7d4e00', '#116329'];
export const binderColour = (index: number): string => binderColours[index % binderColours.length] ?? colours.ink;

export const fontSize = 18;
/** The advance of DejaVu Sans Mono. */
export const characterWidth = fontSize * 0.602;
export const textWidth = (text: string): number => [...text].length * characterWidth;

const escaped = (text: string): string =>
  text.replace(/[^\P{C}\n]/gu, '?').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
type Attributes = Readonly<Record<string, string | number>>;

export function element(name: string, attributes: Attributes, content?: string): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Math.round(value * 10) / 10 : escaped(value)}"`,
  );
  return `<${name}${pairs.join('')}${content === undefined ? '/>' : `>${escaped(content)}</${name}>`}`;
}

/** Text centred on a point. */
export const label = (x: number, y: number, text: string, attributes: Attributes = {}): string =>
  element('text', { x, y: y + fontSize * 0.35, 'text-anchor': 'middle', fill: colours.ink, ...attributes }, text);

export const line = (x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): string =>
  element('line', { x1, y1, x2, y2, stroke: colours.ink, 'stroke-width': 2, ...attributes });

/** Text in a rounded box, centred on a point. */
export function pill(x: number, y: number, text: string, fill: string, stroke: string, ink: string = stroke): string {
  const width = textWidth(text) + 14;
  return (
    element('rect', { x: x - width / 2, y: y - 15, width, height: 30, rx: 9, fill, stroke, 'stroke-width': 1.5 }) +
    label(x, y, text, { fill: ink })
  );
}

const margin = 18;

/** `key` is a line or two under the picture that says how to read it. */
export function picture(
  width: number,
  height: number,
  parts: readonly string[],
  key: readonly string[],
  alt: string,
): Picture {
  const inner = Math.max(width, ...key.map((text) => textWidth(text) * 0.75));
  const [w, h] = [
    Math.ceil(inner + 2 * margin),
    Math.ceil(height + 2 * margin + (key.length > 0 ? 8 + 19 * key.length : 0)),
  ];
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" role="img" xml:space="preserve" font-family="DejaVu Sans Mono, DejaVu Sans, monospace" font-size="${fontSize}">`,
    element('title', {}, alt),
    element('rect', { width: w, height: h, fill: colours.paper }),
    `<g transform="translate(${Math.round(margin + (inner - width) / 2)} ${margin})">`,
    ...parts,
    '</g>',
    ...key.map((text, i) =>
      label(w / 2, margin + height + 18 + 19 * i, text, { 'font-size': fontSize * 0.75, fill: colours.faint }),
    ),
    '</svg>',
  ];
  return { svg: svg.join('\n'), width: w, height: h, alt };
}

export function tooLarge(what: string, advice: string): never {
  throw new Failure('limit', `This is too large to draw: ${what}.`, undefined, advice);
}

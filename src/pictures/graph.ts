import { instance } from '@viz-js/viz';
import { sure } from '../core/failure.js';
import type { Meter } from '../core/gas.js';
import { type ShowOptions, show } from '../core/printing/show.js';
import { betaSteps, only } from '../core/proofs/reach.js';
import { type Rules, stepperFor } from '../core/reduction/normalise.js';
import { alphaEqual, TermMap } from '../core/terms/alpha.js';
import type { Term } from '../core/terms/term.js';
import { clipped, counted, grouped } from '../core/wording.js';
import { colours, element, type Picture, picture, pill, textWidth, tooLarge } from './svg.js';

const [mostTerms, mostNodes, longestLabel] = [16, 120, 44];

interface Edge {
  readonly from: number;
  readonly to: number;
  /** Whether the strategy takes it. */
  readonly chosen: boolean;
}

/** The nearest terms that a term reduces to, and which of them have steps that are left out. */
function explore(start: Term, rules: Rules, meter: Meter): { terms: Term[]; edges: Edge[]; cut: Set<number> } {
  const step = stepperFor(rules);
  const [terms, edges, cut] = [[start], [] as Edge[], new Set<number>()];
  const numbers = new TermMap<number>(meter);
  numbers.add(start, 0);
  for (const [from, term] of terms.entries()) {
    const chosen = step(term, meter)?.term;
    for (const { term: next } of (rules.primitive ? only(step) : betaSteps)(term, meter)) {
      let to = numbers.get(next);
      if (to === undefined && terms.length < mostTerms && next.size <= 4 * mostNodes) {
        to = terms.push(next) - 1;
        numbers.add(next, to);
      }
      if (to === undefined) cut.add(from);
      else if (!edges.some((edge) => edge.from === from && edge.to === to))
        edges.push({ from, to, chosen: chosen !== undefined && alphaEqual(chosen, next, meter) });
    }
  }
  return { terms, edges, cut };
}

interface Layout {
  readonly bb: string;
  readonly objects: readonly { readonly pos: string }[];
  readonly edges?: readonly { readonly pos: string; readonly id: string }[];
}

let graphviz: ReturnType<typeof instance> | undefined;

/** Graphviz only places boxes of given sizes. It never sees a student's text. */
async function layOut(labels: readonly string[], edges: readonly Edge[]): Promise<Layout> {
  graphviz ??= instance();
  return (await graphviz).renderJSON({
    graphAttributes: { ranksep: 0.55, nodesep: 0.25 },
    nodes: labels.map((text, i) => ({
      name: String(i),
      attributes: { label: '', shape: 'box', fixedsize: true, width: (textWidth(text) + 16) / 72, height: 32 / 72 },
    })),
    edges: edges.map(({ from, to, chosen }, id) => ({
      tail: String(from),
      head: String(to),
      attributes: { id, weight: chosen ? 4 : 1 },
    })),
  }) as Layout;
}

export async function drawGraph(start: Term, rules: Rules, options: ShowOptions, meter: Meter): Promise<Picture> {
  if (start.size > mostNodes)
    tooLarge(
      `it has ${grouped(start.size)} nodes, and a graph starts from at most ${mostNodes}`,
      'Draw a smaller term, or follow this one with /step.',
    );
  const { terms, edges, cut } = explore(start, rules, meter);
  const labels = terms.map((term) => clipped(show(term, options, meter), longestLabel));
  const layout = await layOut(labels, edges);
  const [, , width = 0, height = 0] = layout.bb.split(',').map(Number);
  const point = (text: string): [number, number] => [
    Number(text.split(',').at(-2)),
    height - Number(text.split(',').at(-1)),
  ];
  const arrows = (layout.edges ?? []).map(({ pos, id }) => {
    const [tip, first, ...curve] = pos.split(' ').map(point);
    const [[tx, ty], [bx, by]] = [sure(tip), sure(curve.at(-1))];
    const [nx, ny] = [(ty - by) / 2, (bx - tx) / 2];
    const { chosen } = sure(edges[Number(id)]);
    const colour = chosen ? colours.redex : colours.faint;
    const path = element('path', {
      d: `M${first} C${curve.join(' ')}`,
      fill: 'none',
      stroke: colour,
      'stroke-width': chosen ? 3.5 : 1.5,
    });
    return (
      path + element('polygon', { points: `${tx},${ty} ${bx + nx},${by + ny} ${bx - nx},${by - ny}`, fill: colour })
    );
  });
  const isEnd = (i: number): boolean => !cut.has(i) && !edges.some(({ from }) => from === i);
  const boxes = layout.objects.map(({ pos }, i) => {
    const box = pill(
      ...point(pos),
      sure(labels[i]),
      isEnd(i) ? colours.normalFill : colours.fill,
      isEnd(i) ? colours.normal : colours.faint,
      colours.ink,
    );
    return cut.has(i) ? `<g stroke-dasharray="5 4">${box}</g>` : box;
  });
  const end = terms.findIndex((_, i) => isEnd(i));
  const key = [
    `thick arrows: ${rules.primitive ? 'call by value' : `strategy ${rules.strategy}`}`,
    ...(end < 0 ? [] : ['green: no step is left']),
    ...(cut.size > 0 ? ['dashed: more steps, not shown'] : []),
  ];
  const alt = `The reduction graph of ${labels[0]}: ${cut.size > 0 ? 'the nearest ' : ''}${counted(terms.length, 'term')} and ${counted(edges.length, 'step')}.${end < 0 ? '' : ` It ends in ${labels[end]}.`}`;
  return picture(width, height, [...arrows, ...boxes], key, alt);
}

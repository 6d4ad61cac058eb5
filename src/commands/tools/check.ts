import { show } from '../../core/printing/show.js';
import { checkChains } from '../../core/proofs/chain.js';
import { counted } from '../../core/wording.js';
import { blocksOf, code } from '../framework/reply.js';
import { calculusFor, calculusOption, inCalculus, lettersOption, strategyOption, tool } from '../framework/tool.js';

export const checkCommand = tool({
  name: 'check',
  description: 'Check a reduction that you wrote, and find its first wrong step.',
  example: '(\\x y. x) a b -> (\\y. a) b -> a',
  options: {
    proof: {
      type: 'text',
      description: "A chain M -> N -> P, one of PLFA's, or an Elsa file.",
      required: true,
      positional: true,
      field: 'lines',
    },
    strategy: { ...strategyOption, description: 'Require the redexes of this strategy. By default any redex will do.' },
    calculus: calculusOption,
    letters: lettersOption,
  },
  outOfGas: { verdict: 'out-of-gas' },
  compute({ options: { proof, strategy, letters, calculus: asked }, library }, meter) {
    const { verdict, chains, fault, calculus } = checkChains(
      proof,
      { library, strategy, letters, calculus: calculusFor(asked, 'auto') },
      meter,
    );
    if (!fault) {
      const steps = counted(
        chains.reduce((sum, { arrows }) => sum + arrows.length, 0),
        'step',
      );
      const where = [
        chains.length > 1 && `in ${counted(chains.length, 'chain')}`,
        calculus !== 'untyped' && inCalculus(calculus),
      ];
      return {
        blocks: blocksOf(`Valid: ${[steps, ...where.filter(Boolean)].join(', ')}.`),
        data: { verdict, calculus },
      };
    }
    const { line, block, step, before, after, redex, kind } = fault;
    const place = [step && `step ${step}`, block && `of ${block}`, `${step || block ? 'in ' : ''}line ${line}`]
      .filter(Boolean)
      .join(' ');
    const terms = [
      before && `${after ? 'from  ' : ''}${show(before, { calculus, mark: redex, nodes: 200 }, meter)}`,
      after && `to    ${show(after, { calculus, nodes: 200 }, meter)}`,
    ];
    const lead =
      verdict === 'unfinished'
        ? 'Unfinished.'
        : verdict === 'invalid'
          ? `Wrong at ${place}.`
          : `Not settled at ${place}.`;
    return {
      blocks: blocksOf(lead, fault.message, before && code(terms.filter(Boolean).join('\n'))),
      data: { verdict, calculus, mistake: kind, line, step },
    };
  },
});

import { type Parser, path, running } from './options.ts';

export function addAnswers(parser: Parser): void {
  for (const [answer, what] of [
    ['accept', 'Sign the deal that a node is waiting with'],
    ['decline', 'Turn it down, so that the baseline stands'],
  ] as const)
    parser.command(
      `${answer} <out>`,
      what,
      (y) => y.positional('out', path("The waiting member's output folder")).example(`$0 ${answer} out`, ''),
      (args) => running(() => import('../commands/answer.ts'))({ ...args, answer }),
    );
}

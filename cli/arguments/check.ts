import { agents, type Parser, path, period, relax, running, text } from './options.ts';

export function addCheck(parser: Parser): void {
  parser.command(
    'check <model>',
    'Read a model and solve it alone',
    (y) =>
      y
        .positional('model', path("An LP or MPS file, or a member's folder"))
        .options({
          federation: text('federation', 'Show which shared rows of this agreement it uses, and which member it fits'),
          agents,
          period,
          relax,
        })
        .example('$0 check mill/model.lp --federation federation.yaml', ''),
    running(() => import('../commands/check.ts')),
  );
}

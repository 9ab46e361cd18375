import { flag, method, type Parser, running, text } from './options.ts';

export function addDemo(parser: Parser): void {
  parser.command(
    'demo',
    'Run a bundled example, one process a company',
    (y) =>
      y
        .options({
          method,
          serve: flag('Keep the nodes up, each with its console'),
          out: text('out', 'Where to write (default: a new temporary folder)'),
        })
        .conflicts('serve', 'method')
        .example('$0 demo --method benders', ''),
    running(() => import('../commands/demo.ts')),
  );
}

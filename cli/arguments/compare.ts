import { agents, gap, type Parser, path, period, relax, running, text, timing } from './options.ts';

const coarsen = {
  type: 'number',
  array: true,
  describe: 'Ratios to try for coarsen, on every cost of every company',
} as const;

export function addCompare(parser: Parser): void {
  parser.command(
    'compare <dir>',
    'Rehearse every method, and set them side by side',
    (y) =>
      y
        .positional('dir', path('A federation folder'))
        .options({
          out: text('out', "Keep each method's run here"),
          gap,
          'time-limit': timing['time-limit'],
          agents,
          period,
          relax,
          coarsen,
        })
        .example('$0 compare examples/supply-chain', ''),
    running(() => import('../commands/compare.ts')),
  );
}

import { agents, type Parser, path, period, relax, running } from './options.ts';

export function addChoose(parser: Parser): void {
  parser.command(
    'choose <dir>',
    'Show which methods the policies allow, and which would run',
    (y) =>
      y
        .positional('dir', path('A federation folder'))
        .options({ agents, period, relax })
        .example('$0 choose examples/supply-chain', ''),
    running(() => import('../commands/choose.ts')),
  );
}

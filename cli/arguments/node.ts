import { federation, flag, type Parser, path, period, relax, repeated, running, text, timing, tls } from './options.ts';

export function addNode(parser: Parser): void {
  parser.command(
    'node <dir>',
    "Run one company's peer",
    (y) =>
      y
        .positional('dir', path("The member's folder"))
        .options({
          federation,
          out: text('out', 'Where to write the plan, result and log (required, except with --check)'),
          model: text('model', "A model file, in place of the folder's"),
          listen: repeated('Where to listen (default: the ports of its addresses in the agreement)'),
          ...tls,
          ...timing,
          warm: text('warm', "Start from this member's run in this earlier --out"),
          resume: flag('Carry on the run in --out after a crash'),
          check: flag('Test keys, agreement, policies and links with all peers; send nothing about a model'),
          period,
          relax,
        })
        .example('$0 node mill --federation federation.yaml --out out', ''),
    running(() => import('../commands/node.ts')),
  );
}

import {
  agents,
  amount,
  gap,
  method,
  once,
  type Parser,
  path,
  period,
  relax,
  repeated,
  required,
  running,
  text,
  timing,
  withThread,
} from './options.ts';

export function addLocal(parser: Parser): void {
  parser.command(
    'local <dir>',
    'Run every member on this machine',
    (y) =>
      y
        .positional('dir', path('A federation folder, or the agreement in it'))
        .options({
          out: required('out', 'Where to write'),
          model: repeated("NAME=FILE: a model file, in place of the one in that member's folder"),
          method,
          topology: {
            type: 'string',
            choices: ['mesh', 'ring', 'star'],
            describe: "Instead of the agreement's topology",
          } as const,
          lead: text('lead', "draw, turns or a member's name"),
          gap,
          ...timing,
          warm: text('warm', 'Start from the run in this earlier --out'),
          agents,
          period,
          relax,
          processes: {
            describe: 'How many processes to use; with no number, one for each member',
            coerce: once<boolean | number>(
              'processes',
              (value) =>
                typeof value !== 'boolean' &&
                !(Number.isInteger(value) && value > 0) &&
                'takes a whole number, or nothing',
            ),
          },
          delay: amount('delay', 'Milliseconds of delay on each link', 0),
        })
        .example('$0 local examples/supply-chain --out out --method benders --topology ring', ''),
    running(() => withThread(() => import('../commands/local.ts'))),
  );
}

import {
  amount,
  federation,
  type Parser,
  path,
  period,
  relax,
  repeated,
  required,
  running,
  text,
  tls,
} from './options.ts';

const dir = path("The member's folder");

export function addServe(parser: Parser): void {
  parser.command(
    'serve <dir>',
    "Keep one member's node up, with a schedule and a console",
    (y) =>
      y
        .positional('dir', dir)
        .options({
          federation,
          runs: required('runs', 'Where to keep its runs, a folder each'),
          http: text('http', 'Where the console listens (default: 127.0.0.1:4180, or a free port)'),
          'http-host': repeated('A further name under which the console is reached'),
          listen: repeated('Where to listen (default: the ports of its addresses in the agreement)'),
          ...tls,
          wait: amount(
            'wait',
            "Seconds to wait for a member, or an answer to a deal (default: the schedule's deadline)",
            0.5,
          ),
          relax,
        })
        .example('$0 serve mill --federation federation.yaml --runs runs', ''),
    running(() => import('../commands/serve.ts')),
  );
  parser.command(
    'start <dir>',
    'Ask the serving nodes for a run now',
    (y) => y.positional('dir', dir).options({ period }).example('$0 start mill --period 12', ''),
    running(() => import('../commands/start.ts')),
  );
  parser.command(
    'status <dir>',
    'Show what a serving node is doing, and the address of its console',
    (y) => y.positional('dir', dir).example('$0 status mill', ''),
    running(() => import('../commands/status.ts')),
  );
  parser.command('key', "Change a member's key", (key) =>
    key
      .command(
        'rotate <dir>',
        'Make a new key, which its serving node hands to the others',
        (y) => y.positional('dir', dir).example('$0 key rotate mill', ''),
        running(() => import('../commands/key-rotate.ts')),
      )
      .demandCommand(1, 'Say what to do: rotate')
      .example('$0 key rotate mill', ''),
  );
}

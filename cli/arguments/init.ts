import { flag, type Parser, path, repeated, required, running } from './options.ts';

export function addInit(parser: Parser): void {
  parser.command(
    'init <name>',
    'Make a member folder with a key and a policy',
    (y) =>
      y
        .positional('name', path("The member's name"))
        .options({
          dir: required('dir', 'The folder to make'),
          address: repeated('Where others can dial this member'),
          neutral: flag('Make a neutral lead, which has no model'),
          passphrase: flag('Ask for a passphrase to protect the key (or set COSOLVE_PASSPHRASE)'),
        })
        .example('$0 init mill --dir mill --address /dns4/mill.example/tcp/4100', ''),
    running(() => import('../commands/init.ts')),
  );
}

import { federation, type Parser, repeated, running, text, tls } from './options.ts';

export function addRelay(parser: Parser): void {
  parser.command(
    'relay',
    'Connect members that accept no inbound connections',
    (y) =>
      y
        .options({
          federation,
          key: { ...text('key', "The relay's key, made if it is missing"), default: 'relay.key' },
          listen: { ...repeated('Where to listen'), default: ['/ip4/0.0.0.0/tcp/4200'] },
          ...tls,
        })
        .example('$0 relay --federation federation.yaml --listen /ip4/0.0.0.0/tcp/4200', ''),
    running(() => import('../commands/relay.ts')),
  );
}

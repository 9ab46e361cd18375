#!/usr/bin/env node
import { createRequire } from 'node:module';
import yargs from 'yargs';
import { CosolveError, errorData } from '../base/errors.ts';
import { optimiseLater } from '../base/optimiser.ts';
import { addCommands } from './arguments.ts';
import { handleHangUps } from './hang-up.ts';
import { EXIT, printJson, say } from './output/terminal.ts';

// A reader that has had enough, such as `head`, is no reason to stop a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

handleHangUps();
optimiseLater();

const args = process.argv.slice(2);
const parser = yargs(args)
  .scriptName('cosolve')
  .usage('Solve one linear program across companies without pooling their data.\n\nUsage: $0 <command>')
  .version(createRequire(import.meta.url)('cosolve/package.json').version)
  .locale('en')
  .wrap(Math.min(110, process.stdout.columns ?? 110))
  .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
  .option('json', { type: 'boolean', describe: 'Print one JSON object' })
  .alias('help', 'h')
  .demandCommand(1, 'Name a command')
  .recommendCommands()
  .strict()
  .exitProcess(false)
  .fail((message, error) => {
    if (!message) throw error;
    const [first = ''] = args;
    const isCommand = /^[a-z]+$/.test(first) && !message.includes(`: ${first}`) && !message.startsWith('Did');
    const help = first === 'verify' ? `audit ${first} ` : isCommand ? `${first} ` : '';
    throw new CosolveError('input', `${message}\nSee: cosolve ${help}--help`);
  });

try {
  await addCommands(parser).parseAsync();
} catch (error) {
  const { code, message } = errorData(error);
  if (args.includes('--json')) printJson({ error: code ?? 'bug', reason: message });
  say(`cosolve: ${code ? '' : 'this is a bug: '}${message}`);
  process.exitCode = EXIT[code ?? 'bug'];
}

// libp2p leaves timers behind that would hold the process for another second.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
process.exit();

/** The kinds of argument, and those that several commands share. */
import type { Argv } from 'yargs';
import { METHOD_NAMES } from '../../methods/registry.ts';

export type Parser = Argv<{ json?: boolean }>;

export function once<T>(name: string, check: (value: T) => string | false = () => false): (value: T | T[]) => T {
  return (value) => {
    const problem = Array.isArray(value) ? 'is given more than once' : check(value);
    if (problem) throw new Error(`--${name} ${problem}`);
    return value as T;
  };
}

export const text = (name: string, describe: string) =>
  ({
    type: 'string',
    requiresArg: true,
    describe,
    coerce: once<string>(name, (value) => value === '' && 'is empty'),
  }) as const;
export const required = (name: string, describe: string) => ({ ...text(name, describe), demandOption: true }) as const;
export const amount = (name: string, describe: string, least: number) =>
  ({
    type: 'number',
    requiresArg: true,
    describe,
    coerce: once<number>(name, (value) => !(value >= least) && `must be a number, at least ${least}`),
  }) as const;
export const flag = (describe: string) => ({ type: 'boolean', describe }) as const;
export const repeated = (describe: string) => ({ type: 'string', array: true, nargs: 1, describe }) as const;
export const path = (describe: string) => ({ type: 'string', demandOption: true, describe }) as const;

export const method = {
  type: 'string',
  choices: ['auto', ...METHOD_NAMES],
  describe: "Instead of the agreement's method",
} as const;
export const federation = required('federation', 'The agreement, federation.yaml');
export const period = text('period', 'The number or date that the run is for, where sets with "from: period" start');
export const relax = flag('Treat integer variables as continuous');
export const agents = flag("Run the commands in members' agent.yaml without asking");
export const gap = amount('gap', "Instead of the agreement's gap", 1e-9);
export const tls = {
  'tls-cert': text('tls-cert', 'The certificate chain, in PEM, for listening on a /wss address'),
  'tls-key': text('tls-key', 'Its private key, in PEM'),
};
export const timing = {
  'time-limit': amount('time-limit', 'Seconds of solving, after which the best plan so far is committed', 0),
  wait: amount(
    'wait',
    'Seconds to wait for a silent member, or an answer to a deal (default: 60, and 600 for it to start)',
    0.5,
  ),
};

/** For a command that will solve. */
export async function withThread<T>(load: () => Promise<T>): Promise<T> {
  (await import('../../node/engine/pool.ts')).startThreadEarly();
  return load();
}

/** A command's code is loaded only when it runs, which keeps --help quick. */
export function running<A>(
  load: () => Promise<{ run(args: A): number | Promise<number> }>,
): (args: A) => Promise<void> {
  return async (args) => {
    process.exitCode = await (await load()).run(args);
  };
}

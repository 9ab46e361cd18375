/** Reads agent.yaml, and asks the agent what its model is like. Only this file ever names a command. */
import { spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { inputError, messageOf, type Warn } from '../../base/errors.ts';
import { MAX_MODEL_BYTES } from '../../base/limits.ts';
import { commandLine, keys, readYaml, validate, version } from '../../base/yaml-file.ts';
import { outlineOf } from '../../model/agent/outline.ts';
import { type Agent, answerIn, describing, ended, type Solve, tooSlow } from '../../model/agent/protocol.ts';
import { modelInJson } from '../../model/formats/json-reader.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Model } from '../../model/model.ts';
import type { Agreement } from '../agreement/agreement.ts';

/** Whether the command in this file may run. */
export type Consent = (file: string, command: string[]) => boolean;

const schema = keys({
  version: version.optional(),
  command: commandLine,
  timeout: z.number().min(0.1).max(1e6).default(300),
});

export function spawnOptions({ folder }: Agent): { cwd: string; env: NodeJS.ProcessEnv } {
  return { cwd: folder, env: { ...process.env, COSOLVE_PASSPHRASE: undefined } };
}

/** Starts the agent for this question alone. */
export function askOnce<Q extends Solve | ReturnType<typeof describing>>(agent: Agent, question: Q) {
  const questions = (question.ask === 'solve' ? [describing(agent), question] : [question]).map((asked, id) => ({
    id,
    ...asked,
  }));
  const { stdout, stderr, error, status, signal } = spawnSync(agent.command[0], agent.command.slice(1), {
    ...spawnOptions(agent),
    input: questions.map((asked) => `${JSON.stringify(asked)}\n`).join(''),
    encoding: 'utf8',
    maxBuffer: MAX_MODEL_BYTES,
    timeout: Math.round(1000 * agent.timeout),
    killSignal: 'SIGKILL',
  });
  const lines = (stdout ?? '').split('\n').filter((line) => line.trim());
  const answers = questions.slice(0, lines.length).map((asked, id) => answerIn(agent, lines[id], asked));
  if (answers.length === questions.length) return answers.at(-1) as ReturnType<typeof answerIn<Q['ask']>>;
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  throw code === 'ETIMEDOUT' ? tooSlow(agent) : ended(agent, signal ?? status ?? error ?? null, stderr ?? '');
}

/** The matrix that the agent gives, or else its outline. */
export function readAgent(
  file: string,
  agreement: Agreement | undefined,
  warn: Warn,
  consent?: Consent,
): Model | MemberModel {
  const { data, fail: failAt } = readYaml(file, warn, 'command');
  const { command, timeout } = validate(schema, data, failAt);
  const fail = (problem: string): never => {
    throw inputError(file, undefined, problem);
  };
  if (!consent?.(file, command)) fail(`it would run ${JSON.stringify(command)}. If you trust that, add --agents`);
  const agent = {
    command,
    timeout,
    folder: resolve(dirname(file)),
    shared: agreement?.shared.map(({ name }) => name) ?? [],
  };
  let description: Agent['description'] & {};
  try {
    description = askOnce(agent, describing(agent));
  } catch (error) {
    return fail(messageOf(error).replace(` in ${agent.folder}`, ''));
  }
  if (description.matrix !== undefined) return modelInJson(description.matrix, `the matrix from ${file}`, warn);
  return outlineOf(agreement ? agent : { ...agent, shared: description.uses }, description, fail);
}

/** The JSON lines between a node and a member's own solver. docs/agents.md describes them. */
import { z } from 'zod';
import { CosolveError } from '../../base/errors.ts';
import { MAX_COEFFICIENT, MAX_NAME_LENGTH } from '../../base/limits.ts';
import { plain } from '../../base/words.ts';
import { keys, validate, version } from '../../base/yaml-file.ts';

/** How to start an agent, and what it said of itself when its folder was read. */
export interface Agent {
  command: string[];
  folder: string;
  /** Seconds for one answer. */
  timeout: number;
  /** The names of the agreement's shared rows. */
  shared: string[];
  description?: Description;
}

export type Limits = Record<string, { min?: number; max?: number }>;

export interface Solve {
  ask: 'solve';
  prices: Record<string, number>;
  ignoreCost: boolean;
  bounds: Limits;
  limits: Limits;
}

const names = z.array(z.string().min(1).max(MAX_NAME_LENGTH));
const number = z.number().refine((value) => Math.abs(value) < MAX_COEFFICIENT, 'must be below 1e15');
const point = { cost: number, use: z.record(z.string(), number), values: z.record(z.string(), number) };

const ANSWERS = {
  describe: keys({
    version,
    variables: names.default([]),
    integers: names.default([]),
    uses: names.default([]),
    matrix: z.unknown().optional(),
  }),
  solve: z.discriminatedUnion(
    'status',
    [
      keys({ status: z.literal('optimal'), ...point, bound: z.number().optional() }),
      keys({ status: z.literal('unbounded'), ...point, ray: keys(point) }),
      keys({ status: z.literal('infeasible') }),
    ],
    { error: 'must be optimal, unbounded or infeasible' },
  ),
};

export type Description = z.infer<typeof ANSWERS.describe>;
export type Answer = z.infer<typeof ANSWERS.solve>;
export type Point = Pick<Answer & { status: 'optimal' }, keyof typeof point>;
export type Ask = (question: Solve) => Answer;

export function describing({ shared }: Agent): { ask: 'describe'; version: 1; shared: string[] } {
  return { ask: 'describe', version: 1, shared };
}

export function agentFault({ folder }: Agent, what: string): CosolveError {
  return new CosolveError('stopped', `the agent in ${folder} ${plain(what)}`);
}

export function tooSlow(agent: Agent): CosolveError {
  return agentFault(agent, `gave no answer in ${agent.timeout} s. If it needs longer, raise "timeout" in agent.yaml`);
}

/** `how` is its exit code or signal, or why it could not start. `said` is its standard error. */
export function ended(agent: Agent, how: Error | string | number | null, said: string): CosolveError {
  if (how instanceof Error)
    return agentFault(agent, `could not be started: ${how.message}. Check "command" in agent.yaml`);
  const last = said.trim().split('\n').at(-1)?.slice(-300);
  const cause = typeof how === 'string' ? how : `exit code ${how}`;
  return agentFault(agent, `ended with ${cause} before it answered${last ? `. It last said: ${last}` : ''}`);
}

export function answerIn<K extends keyof typeof ANSWERS>(
  agent: Agent,
  line: string,
  question: { id: number; ask: K },
): z.infer<(typeof ANSWERS)[K]> {
  const fail = (what: string): never => {
    throw agentFault(agent, what);
  };
  let data: { id?: unknown; error?: unknown } | null = null;
  try {
    data = JSON.parse(line);
  } catch {
    // It is noise, as any line without the id is.
  }
  const { id, error, ...answer } = data ?? {};
  if (id !== question.id)
    fail(
      `printed ${JSON.stringify(line.slice(0, 200))}, which is no answer to question ${question.id}. Print all else to standard error`,
    );
  if (error !== undefined) fail(`failed: ${String(error).slice(0, 1000)}`);
  const schema = ANSWERS[question.ask] as z.ZodType;
  return validate(schema, answer, (_, problem) =>
    fail(`gave a bad answer: ${problem.replace(/^the file/, 'it')}`),
  ) as never;
}

/** A member's agent for the length of a run. Its answers are journalled, so a resumed run need not get them again. */
import { type ChildProcess, spawn } from 'node:child_process';
import { appendFileSync, closeSync, fdatasyncSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { CosolveError, errorData, messageOf } from '../../base/errors.ts';
import { MAX_MODEL_BYTES } from '../../base/limits.ts';
import { spawnOptions } from '../../federation/member/agent-file.ts';
import { digest } from '../../messages/encoding.ts';
import {
  type Agent,
  type Answer,
  agentFault,
  answerIn,
  describing,
  ended,
  type Solve,
  tooSlow,
} from '../../model/agent/protocol.ts';
import type { AgentLine, Reply } from './agent-line.ts';

const [JOURNAL, LOG] = ['agent.jsonl', 'agent.log'];
const FORMAT = { format: 'cosolve-agent', version: 1 };
/** Milliseconds for an idle agent to leave by itself once its input ends. */
const GRACE = 2000;

/** By question, in order. A line that a crash tore was never used. */
function journalled(file: string): Map<string, Answer[]> {
  const answers = new Map<string, Answer[]>();
  const bytes = readFileSync(file);
  for (let at = 0, end = bytes.indexOf('\n'); end >= 0; at = end + 1, end = bytes.indexOf('\n', at)) {
    try {
      const { question, answer } = JSON.parse(bytes.toString('utf8', at, end));
      if (answer) answers.set(JSON.stringify(question), [...(answers.get(JSON.stringify(question)) ?? []), answer]);
    } catch {}
  }
  return answers;
}

export class AgentProcess {
  readonly line: AgentLine;
  private readonly agent: Agent;
  private readonly out: string;
  private readonly port: MessagePort;
  private running:
    | { child: ChildProcess; lines: AsyncIterator<string>; end: Promise<Error>; journal: number }
    | undefined;
  private earlier = new Map<string, Answer[]>();
  private questions = 0;
  private state: 'idle' | 'busy' | 'over' = 'idle';

  /** `onFailure` is told once, with the cause. */
  constructor(agent: Agent, out: string, isResumed: boolean, onFailure: (why: string) => void) {
    const { port1, port2 } = new MessageChannel();
    [this.agent, this.out, this.port] = [agent, out, port1];
    this.line = { port: port2, replies: new Int32Array(new SharedArrayBuffer(4)) };
    const reply = (message: Reply): void => {
      port1.postMessage(message);
      Atomics.add(this.line.replies, 0, 1);
      Atomics.notify(this.line.replies, 0);
    };
    let queue = this.start(isResumed);
    // A failure counts only once there is a question to answer.
    queue.catch(() => {});
    port1.on('message', ({ id, question }: { id: number; question: Solve }) => {
      queue = queue.then(async () => reply({ id, answer: await this.answer(question) }));
      queue.catch((error) => {
        const fault = error instanceof CosolveError ? error : agentFault(agent, `cannot go on: ${messageOf(error)}`);
        if (this.state !== 'over') onFailure(fault.message);
        reply({ id, error: errorData(fault) });
        this.stop();
      });
    });
  }

  close(): void {
    this.port.close();
    this.stop();
  }

  private async start(isResumed: boolean): Promise<void> {
    const { agent, out } = this;
    const journal = openSync(join(out, JOURNAL), isResumed ? 'a' : 'w', 0o600);
    if (isResumed) this.earlier = journalled(join(out, JOURNAL));
    appendFileSync(journal, `${isResumed ? '\n' : ''}${JSON.stringify(FORMAT)}\n`);
    const log = openSync(join(out, LOG), 'a', 0o600);
    // In a group of its own, it is spared the terminal's Ctrl-C, and its solver ends with it.
    const child = spawn(agent.command[0], agent.command.slice(1), {
      ...spawnOptions(agent),
      stdio: ['pipe', 'pipe', log],
      detached: process.platform !== 'win32',
    });
    closeSync(log);
    child.stdin?.on('error', () => {});
    const output = child.stdout as NodeJS.ReadableStream;
    const end = new Promise<Error>((resolve) => {
      let length = 0;
      output.on('data', (chunk: Buffer) => {
        length = chunk.includes('\n') ? 0 : length + chunk.length;
        if (length > MAX_MODEL_BYTES) resolve(agentFault(agent, 'printed a line of more than 128 MiB'));
      });
      child.on('error', (error) => resolve(ended(agent, error, '')));
      // Its last answer may still be in the pipe.
      child.on('exit', (code, signal) => setTimeout(() => resolve(ended(agent, signal ?? code, this.said())), 100));
    });
    this.running = { child, end, journal, lines: createInterface(output)[Symbol.asyncIterator]() };
    if (digest(await this.ask(describing(agent))) !== digest(agent.description))
      throw agentFault(agent, 'contradicted itself: it describes another model than when it was first asked');
  }

  private said(): string {
    try {
      return readFileSync(join(this.out, LOG), 'utf8');
    } catch {
      return '';
    }
  }

  private async answer(question: Solve): Promise<Answer> {
    const known = this.earlier.get(JSON.stringify(question))?.shift();
    if (known) return known;
    const answer = await this.ask(question);
    // A message may rest on it, so it is on disk first.
    const { journal } = this.running as { journal: number };
    appendFileSync(journal, `${JSON.stringify({ question, answer })}\n`);
    fdatasyncSync(journal);
    return answer;
  }

  private async ask<Q extends Solve | ReturnType<typeof describing>>(question: Q) {
    const { agent, running } = this;
    if (!running) throw agentFault(agent, 'was stopped');
    const asked = { id: this.questions++, ...question };
    const { promise: late, resolve } = Promise.withResolvers<Error>();
    const timer = setTimeout(() => resolve(tooSlow(agent)), 1000 * agent.timeout).unref();
    this.state = 'busy';
    running.child.stdin?.write(`${JSON.stringify(asked)}\n`);
    try {
      for (;;) {
        const read = running.lines.next().then<string | Error>(({ value }) => value ?? running.end);
        const line = await Promise.race([read, running.end, late]);
        if (line instanceof Error) throw line;
        if (!line.trim()) continue;
        const answer = answerIn<Q['ask']>(agent, line, asked);
        if (!this.running) throw agentFault(agent, 'was stopped');
        this.state = 'idle';
        return answer;
      }
    } finally {
      clearTimeout(timer);
    }
  }

  private stop(): void {
    const { running, state } = this;
    [this.running, this.state] = [undefined, 'over'];
    if (!running) return;
    const { child, journal } = running;
    const kill = (): void => {
      try {
        if (child.pid) process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
      } catch {
        // It has gone already.
      }
    };
    closeSync(journal);
    child.stdin?.end();
    if (state === 'busy') kill();
    else if (child.exitCode === null && child.signalCode === null) {
      const timer = setTimeout(kill, GRACE).unref();
      child.on('exit', () => clearTimeout(timer));
    }
  }
}

import { expect, test } from 'vitest';
import { readAgent } from '../../federation/member/agent-file.ts';
import { scratch } from '../../testing/folders.ts';
import { readNodeSettings } from './hooks.ts';

test("a command's words stay as they were typed", () => {
  const [line, words] = ['[run, 1.10, 007, 1e3, true, ""]', ['run', '1.10', '007', '1e3', 'true', '']];
  const dir = scratch({ 'node.yaml': `before: ${line}\nafter: ${line}\nkeep: 8`, 'agent.yaml': `command: ${line}` });
  expect(readNodeSettings(dir, () => {})).toMatchObject({ before: words, after: words, keep: 8 });
  expect(() => readAgent(`${dir}/agent.yaml`, undefined, () => {})).toThrow(`would run ${JSON.stringify(words)}`);
});

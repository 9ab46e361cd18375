import { afterAll } from 'vitest';
import { removeScratch } from './folders.ts';
import { endProcesses } from './processes.ts';

afterAll(() => {
  endProcesses();
  removeScratch();
});

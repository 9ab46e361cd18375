import { afterAll } from 'vitest';
import { optimiseLater } from '../base/optimiser.ts';
import { removeScratch } from './folders.ts';
import { endProcesses } from './processes.ts';

optimiseLater();

afterAll(() => {
  endProcesses();
  removeScratch();
});

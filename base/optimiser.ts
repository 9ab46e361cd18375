import { setFlagsFromString } from 'node:v8';

/** Roughly the bytes of a function that run before V8 optimises it: eight times its own budget. */
const BUDGET = 1e6;

/**
 * With Node 20's own budget, optimising takes 40% of a short run's processor time, and most of it never pays back. The
 * flag is the whole process's, so only our own commands set it. Later V8s count calls instead, and have no such flag.
 */
export function optimiseLater(): void {
  if (Number.parseInt(process.versions.v8, 10) < 12) setFlagsFromString(`--interrupt-budget=${BUDGET}`);
}

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));

/** .ci/run installs a browser and sets CHROMIUM, so there the tests that need one never skip. */
export const executablePath = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));

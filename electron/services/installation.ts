import envPaths from 'env-paths';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** Versions that differ only in their last number build the same grids, so they share checkpoints. */
export function isOfThisSeries(version: string): boolean {
  const seriesOf = (text: string): string => text.split('.', 2).join('.');
  return seriesOf(version) === seriesOf(VERSION);
}

// This file and the bundles that hold it all lie two folders below the package.
const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function builtPath(...steps: string[]): string {
  return join(ROOT, 'dist', ...steps);
}

/** The folder of the store. */
export function homeFolder(): string {
  return resolve(process.env.POPPET_HOME || envPaths('poppet', { suffix: '' }).data);
}

import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Host } from '../services/dispatcher.ts';
import { homeFolder } from '../services/installation.ts';
import { openServices, type OpenServices } from '../services/open-services.ts';
import type { StartProcess, TaskReply } from '../services/worker/channel.ts';
import { ALLOCATOR_SETTINGS, NODE_FLAGS } from './solver-process.ts';

/** Another program of ours, in the sources or in the build, whichever this is. */
function program(source: string, built: string): string {
  return fileURLToPath(new URL(import.meta.url.endsWith('.ts') ? source : built, import.meta.url));
}

/** The host whose workers and jobs are these two programs. */
export function hostOf(worker: string, job: string): Host {
  const startProcess: StartProcess = ({ onReply, onExit }) => {
    const child = fork(worker, {
      serialization: 'advanced',
      // Standard output is for results alone.
      stdio: ['ignore', 2, 2, 'ipc'],
      execArgv: NODE_FLAGS,
      env: { ...ALLOCATOR_SETTINGS, ...process.env },
    });
    child.on('message', (reply: TaskReply) => onReply(reply));
    child.on('close', (code, signal) => onExit(signal ? `signal ${signal}` : `exit code ${code}`));
    // A process that cannot be started or reached also closes, which tells the callers.
    child.on('error', () => undefined);
    return { send: (request) => child.send(request), kill: () => child.kill('SIGKILL') };
  };
  return { startProcess, jobCommand: [process.execPath, ...NODE_FLAGS, job] };
}

export const HOST = hostOf(
  program('worker.ts', 'worker.js'),
  program('../services/slurm/job-main.ts', 'job.js'),
);

/** Opens the default store for as long as `use` takes. */
export async function withServices<Result>(
  use: (open: OpenServices) => Promise<Result>,
): Promise<Result> {
  const open = openServices(homeFolder(), HOST);
  const interrupt = (): void => {
    open.close();
    process.exit(1);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await use(open);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    open.close();
  }
}

// npm run bench -- [--case FILE] [--peer SCRIPT] [PART...]
// Run it on an idle machine. With no case it takes the bundled port at 1 mm.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ALLOCATOR_SETTINGS, NODE_FLAGS } from '../../electron/headless/solver-process.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    case: { type: 'string' },
    peer: { type: 'string' },
    'peer-iterations': { type: 'string', default: '1000' },
  },
});
const fromCaller = (file) => file && path.resolve(process.env.INIT_CWD ?? '.', file);
const source = fromCaller(values.case);
const cellSize = source ? JSON.parse(fs.readFileSync(source, 'utf8')).grid.cellSize : 1;

function lastLine(args, settings = {}) {
  const output = execFileSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...settings, ...process.env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output.trim().split('\n').at(-1));
}

const known = new Map();
function measure(kind, job = {}) {
  const text = JSON.stringify({ kind, source, cellSize, threads: 2, ...job });
  const args = [...NODE_FLAGS, path.join(import.meta.dirname, 'measure.ts'), text];
  if (!known.has(text)) known.set(text, lastLine(args, ALLOCATOR_SETTINGS));
  return known.get(text);
}

function show(label, ...parts) {
  console.log(
    label.padEnd(44),
    ...parts.map((part) =>
      typeof part === 'number' && !Number.isInteger(part) ? Number(part.toPrecision(4)) : part,
    ),
  );
}

function showAnswer(label, { status, massFlow, cells, iterations, seconds, peakBytes }) {
  show(
    label,
    status,
    massFlow,
    'kg/s,',
    cells,
    'cells,',
    iterations,
    'iterations,',
    seconds,
    's,',
    Math.round(peakBytes / 1e6),
    'MB',
  );
}

const rate = ({ cells, perIteration }) => cells / perIteration / 1e6;
const brief = (job) => measure('answer', { solver: { maxIterations: 12 }, ...job });

function showGrowth(label, small, large) {
  const ratios = ['cells', 'perIteration', 'setUpSeconds', 'peakBytes'].flatMap((key) => [
    `${key} ×`,
    large[key] / small[key],
  ]);
  show(label, ...ratios);
}

const PARTS = {
  answer() {
    const [answer, grid] = [measure('answer'), measure('grid')];
    showAnswer('Files to answer, two threads', answer);
    show('Million cell iterations a second', rate(answer));
    show('Grid and classes; cut cells', grid.gridSeconds, 's;', grid.meshSeconds, 's');
    show('Fluid cells by level', ...grid.levels);
    show(
      'First preview; change of threshold',
      grid.previewSeconds,
      's;',
      grid.thresholdSeconds,
      's',
    );
  },
  peer() {
    if (!values.peer) return;
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'poppet-peer-'));
    const peer = lastLine([
      fromCaller(values.peer),
      source,
      folder,
      '--iterations',
      values['peer-iterations'],
    ]);
    fs.rmSync(folder, { recursive: true });
    const peerRate = (peer.cells * peer.iterations) / peer.solveSeconds / 1e6;
    show(
      'Peer',
      peer.massFlow,
      'kg/s,',
      peer.cells,
      'cells, mesh',
      peer.meshSeconds,
      's, settled',
      peer.secondsToSettle,
      's,',
      peerRate,
      'million a second',
    );
    show(
      'Times faster to the answer',
      (peer.meshSeconds + peer.secondsToSettle) / measure('answer').seconds,
    );
    show('Times more cell iterations a second', rate(measure('answer')) / peerRate);
    show('Times faster to grid and classes', peer.meshSeconds / measure('grid').gridSeconds);
  },
  stop() {
    const answer = measure('answer');
    const longer = measure('answer', {
      solver: { tolerance: 1e-9, maxIterations: 5 * answer.iterations },
    });
    show('Against a run five times as long', 100 * (answer.massFlow / longer.massFlow - 1), '%');
  },
  threads() {
    const [one, two] = [measure('answer', { threads: 1 }), measure('answer')];
    show(
      'Two threads against one',
      one.perIteration / two.perIteration,
      'an iteration,',
      one.seconds / two.seconds,
      'in all; same result:',
      one.massFlow === two.massFlow,
    );
  },
  scaling() {
    const [small, large] = [
      brief({ cellSize: 1.25 * cellSize }),
      brief({ cellSize: 0.52 * cellSize }),
    ];
    showGrowth('Finer cells', small, large);
    showGrowth(
      'Sixteen times the triangles',
      small,
      brief({ cellSize: 1.25 * cellSize, subdivide: 4 }),
    );
    const perCell = (large.peakBytes - small.peakBytes) / (large.cells - small.cells);
    show(
      'Peak memory',
      Math.round(perCell),
      'bytes a cell, and',
      Math.round((small.peakBytes - perCell * small.cells) / 1e6),
      'MB',
    );
  },
  kernels() {
    const { nanoseconds, kernelBytes, gigabytesPerSecond, gigaflops } = measure('kernels');
    show('Nanoseconds a cell, one thread', ...Object.entries(nanoseconds).flat());
    show("The kernels' own memory", Math.round(kernelBytes), 'bytes a cell');
    show('One core at most', gigabytesPerSecond, 'GB/s,', gigaflops, 'Gflop/s');
  },
  adaptation() {
    for (const factor of [2, 1.5, 1])
      showAnswer(
        `Fixed, ${factor * cellSize}`,
        measure('answer', factor === 1 ? {} : { cellSize: factor * cellSize }),
      );
    for (const share of [0.3, 0.6]) {
      const cellBudget = Math.round(share * measure('answer').cells);
      const grid = {
        automatic: false,
        wallCellSize: 4 * cellSize,
        maxCellSize: 8 * cellSize,
        cellBudget,
      };
      showAnswer(`Adapted, budget ${cellBudget}`, measure('answer', { grid }));
    }
  },
  async moving() {
    const { benchMovingBodies } = await import('./moving-bodies.ts');
    await benchMovingBodies(show);
  },
  yao() {
    const grid = { wallCellSize: 0.5, maxCellSize: 0.5 };
    showAnswer(
      'The bundled port, uniform 0.5 mm',
      measure('answer', { source: undefined, cellSize: 0.5, grid }),
    );
  },
};

const wanted =
  positionals.length > 0 ? positionals : Object.keys(PARTS).filter((name) => name !== 'yao');
const unknown = wanted.filter((name) => !(name in PARTS));
if (unknown.length > 0 || (values.peer && !source)) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}, and --peer needs --case.`);
  process.exit(2);
}
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);
for (const name of wanted) await PARTS[name]();

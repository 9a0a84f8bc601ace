import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { comparisonOf } from '../../electron/services/comparisons.ts';
import { exportSweep } from '../../electron/services/exports/export-sweep.ts';
import { exportRun } from '../../electron/services/exports/export-run.ts';
import { VERSION } from '../../electron/services/installation.ts';
import { MIGRATIONS } from '../../electron/services/store/migrations.ts';
import { Store } from '../../electron/services/store/store.ts';
import { StoredSolve } from '../../electron/services/worker/stored-solve.ts';
import { newFolder } from './fixtures.ts';
import { contentsOf } from './stores/contents.ts';

const schemas = MIGRATIONS.map((_, index) => index + 1);

test.each(schemas)('a store written with schema %i opens, and all of it reads', async (schema) => {
  const stored = (ending) =>
    readFileSync(join(import.meta.dirname, `stores/schema-${schema}.${ending}`));
  const home = newFolder();
  writeFileSync(join(home, 'poppet.sqlite'), gunzipSync(stored('sqlite.gz')));
  const store = new Store(home);
  onTestFinished(() => store.close());
  expect(existsSync(join(home, `poppet.sqlite.v${schema}.backup`))).toBe(schema < schemas.length);
  expect(contentsOf(store)).toMatchObject(JSON.parse(stored('json').toString()));

  const [sweep] = store.sweeps.list();
  const attachments = store.attachments.list(sweep.caseId).map(({ id }) => id);
  const report = (await exportSweep(store, sweep.id, 'html', { attachments })).bytes.toString();
  expect(report).toMatch(/吸気ポート[^]*bench.csv[^]*cam.csv[^]*Sections/);
  const solved = store.runs.ofSweep(sweep.id).at(-1);
  const [{ name }] = comparisonOf(store, sweep.id, {}).curves;
  expect(name.includes(`(Poppet ${solved.version})`)).toBe(solved.version !== VERSION);
  const fields = Buffer.from((await exportRun(store, solved.id, 'vtu')).bytes).toString('latin1');
  expect(fields).toContain(`NumberOfCells="${solved.summary.cells}"`);

  // Still marked as paused, the run makes one stretch, from its checkpoint or else from rest.
  const [paused] = store.runs.ofCase(store.cases.list({ search: 'Paused' })[0].id);
  const checkpoint = store.results.checkpoint(paused.id);
  await new StoredSolve(store, paused.id, paused.owner).run({ threads: 1, memory: 1 });
  const { iteration, state } = store.results.checkpoint(paused.id);
  expect(Buffer.compare(state, checkpoint.state)).not.toBe(0);
  expect(store.results.samples(paused.id)).toHaveLength(iteration);
});

import { cpSync, renameSync, utimesSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { csvLines } from '../../src/cli/printing/export-text.js';
import { ConfigDocument } from '../../src/experiment/config/document.js';
import { locateSource } from '../../src/experiment/running/source.js';
import { staleConfigWarnings } from '../../src/experiment/running/stale-config.js';
import { type ExportOptions, type ExportRow, exportTable } from '../../src/library/export.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toJson } from '../../src/report/formats/data.js';
import { select } from '../../src/sources/selection.js';
import { citySetsOf } from '../../src/store/city-sets.js';
import { readBestSolution } from '../../src/store/solutions.js';
import { workspace } from '../support/cli.js';
import { generated, TRIANGLE, tourFile } from '../support/experiments.js';
import { labels, names, read } from './reading.js';

const MODULE =
  'export default { name: "own", solve: ({ instance }) => ({ tour: Int32Array.from({ length: instance.cities.count }, (_, k) => k), picked: new Uint8Array(instance.items.count) }) };';
const GENERATED = 'rand12s1_n33_uncorr_05';
const one = {
  instances: ['data/*.ttp', generated(12)],
  algorithms: ['dh', { algorithm: 'rls', label: 'search' }, { module: './own.mjs' }],
  seeds: 3,
  maxEvaluations: 20,
};
const two = {
  instances: [
    { ...generated(12), name: 'same' },
    { path: 'data/triangle.ttp', tour: 'back.tour' },
  ],
  algorithms: [
    { algorithm: 'dh', label: 'density' },
    { algorithm: 'ea', label: 'search' },
  ],
  seeds: [3, 4],
  maxEvaluations: 20,
};
const space = workspace({
  'one.json': one,
  'two.json': two,
  'own.mjs': MODULE,
  'data/triangle.ttp': TRIANGLE,
  'back.tour': tourFile(1, 3, 2),
});
const [ONE, TWO] = [space.path('results/one.sqlite'), space.path('results/two.sqlite')];

function exported(options: ExportOptions = {}, paths = [ONE]) {
  let table = { rows: [] as ExportRow[], columns: [] as readonly string[], text: '' };
  exportTable(paths.map(locateSource), options, ({ rows: lazy, columns }) => {
    const rows = [...lazy];
    table = { rows, columns, text: [...csvLines(rows, columns)].join('') };
  });
  return table;
}

beforeAll(async () => {
  for (const config of ['one.json', 'two.json'])
    expect((await space.run('run', config, '--workers', '1')).code).toBe(0);
});

describe('several sources', () => {
  it('are joined by content: a shared run counts once, and namesakes are told apart', () => {
    const results = read([ONE, TWO]);
    expect(labels(results)).toEqual(['dh', 'search (one)', 'own', 'search (two)']);
    expect(names(results)).toEqual(['triangle (one)', GENERATED, 'triangle (two)']);
    expect(results.planned).toEqual([
      [
        [3, 3, 3, 0],
        [4, 3, 3, 2],
        [2, 0, 0, 2],
      ],
    ]);
    expect(results.runs).toHaveLength(18 + 8 - 1);
  });

  it('count a database and its own export once, as scored here', () => {
    const results = read([space.write('again.csv', exported().text), ONE]);
    expect(results.runs).toEqual(read([ONE]).runs);
    expect(results.settings.map(({ origin }) => origin)).toEqual([undefined, undefined, undefined]);
  });

  it("keep another's runs and a paper's values apart from a stored setting of the same label", () => {
    const theirs = space.write('theirs.csv', 'instance,label,seed,objective\ntriangle.ttp,dh,9,1\n');
    const paper = space.write('paper.csv', 'instance,dh\nrand12s1_n33,2\nelsewhere,3\n');
    const results = read([ONE, theirs, paper]);
    expect(labels(results).slice(3)).toEqual(['dh (theirs)', 'dh (paper)']);
    expect(results.reported?.[0]).toMatchObject({ instance: 1, setting: 4, budget: 0, mean: 2 });
    expect(results.notes?.join()).toContain('no runs for "elsewhere"');
  });

  it('refuse a name that fits two instances', () => {
    const paper = space.write('both.csv', 'instance,X\ntriangle,2\n');
    expect(() => read([ONE, TWO, paper])).toThrow('the instance "triangle" is ambiguous');
  });

  it('are given to the command with a selection, of which alone the gaps are', async () => {
    space.write('x.csv', 'Instance;X;Y\ntriangle;200,5;401\n');
    const flags =
      '--algorithms X --algorithms own --instances tri* --rename own=mine --baseline own --format json';
    const { summaries } = await space.json('report', 'one.json', 'x.csv', ...flags.split(' '));
    expect(summaries).toMatchObject([
      { label: 'X', mean: 200.5, reported: true, reference: 200.5 },
      { label: 'mine', mean: -12, n: 3, reported: false },
    ]);
  });
});

describe('export', () => {
  it('gives the same tests again when its wide form is read', () => {
    const report = (path: string) => JSON.parse([...toJson(analyse(read([path])))].join(''));
    const [stored, again] = [report(ONE), report(space.write('wide.csv', exported({ wide: true }).text))];
    expect(stored.pairwise).toHaveLength(6);
    expect([again.pairwise, again.friedman, again.tours]).toEqual([
      stored.pairwise,
      stored.friedman,
      stored.tours,
    ]);
  });

  it('carries what the analysis needs in its plain form too', () => {
    const told = (path: string) => {
      const { instances, settings } = read([path]);
      const traits = settings.map((one) => [one.needsTour, one.deterministic, one.evaluationUnit]);
      return [citySetsOf(instances), instances.map(({ tours }) => tours), traits];
    };
    for (const path of [ONE, TWO])
      expect(told(space.write('plain.csv', exported({}, [path]).text))).toEqual(told(path));
  });

  it('says where a tour comes from only for the solvers that get one', () => {
    const tours = new Map(exported({ wide: true }).rows.map(({ label, tours }) => [label, tours]));
    expect([...tours.values()]).toEqual(['built', 'built', null]);
  });

  it('joins several sources as a report does, with the solutions of each and the gap to the best of all', () => {
    const theirs = space.write(
      'more.csv',
      `instance,label,seed,maxEvaluations,objective\n${GENERATED},X,1,20,1e6\n`,
    );
    const { rows } = exported({ wide: true, solutions: true, selection: { instances: [GENERATED] } }, [
      ONE,
      TWO,
      theirs,
    ]);
    expect(rows.map(({ tour }) => (tour as number[] | null)?.length)).toEqual([
      ...Array(12).fill(12),
      undefined,
    ]);
    const { reference, gapPercent, objective } = rows[0] as Record<string, number>;
    expect([reference, gapPercent]).toEqual([1e6, expect.closeTo((1e6 - objective) / 1e4)]);
  });

  it('puts new columns after the released ones', () => {
    expect(exported({ solutions: true }).columns.slice(12, 15)).toEqual(['disturbance', 'tour', 'items']);
    expect(exported({ wide: true }).rows[9]).toMatchObject({
      cities: 12,
      itemsPerCity: 3,
      knapsack: 'uncorr',
      capacityCategory: 5,
    });
  });

  it("writes the points of the selected runs' traces, which end at each run's objective", () => {
    const selection = { algorithms: ['search'], instances: [GENERATED] };
    const runs = exported({ selection }).rows;
    const { rows, columns } = exported({ selection, traces: true });
    expect([runs.length, columns.slice(-3), new Set(columns).size]).toEqual([
      3,
      ['seconds', 'evaluations', 'objective'],
      columns.length,
    ]);
    expect(rows.length).toBeGreaterThan(3);
    for (const { seed, objective } of runs)
      expect(rows.findLast((row) => row.seed === seed)?.objective).toBe(objective);
  });
});

describe('view', () => {
  it("takes the best run of the selection, such as that of one's own solver", () => {
    const best = readBestSolution(ONE, undefined, (all) =>
      select(all, { algorithms: ['own'], instances: ['triangle'] }),
    );
    expect([best.setting.label, best.objective, [...best.solutions[0].picked]]).toEqual(['own', -12, [0, 0]]);
  });

  it('finds the instance after its folder has moved, with no warning', async () => {
    const moved = workspace();
    cpSync(space.dir, moved.dir, { recursive: true });
    renameSync(space.path('data'), space.path('hidden'));
    const { code, stdout, stderr } = await moved.run('view', 'one.json', '--instances', 'triangle');
    renameSync(space.path('hidden'), space.path('data'));
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toContain('3 cities');
  });
});

describe.each(['with a stamp', 'as release 0.1.0 stored it'])('a config beside a plan %s', (kind) => {
  function warnings(config: object | string, files: Record<string, string> = {}) {
    const copy = workspace({
      'one.json': config,
      'own.mjs': MODULE,
      'data/triangle.ttp': TRIANGLE,
      ...files,
    });
    cpSync(ONE, copy.path('one.sqlite'));
    utimesSync(copy.path('data/triangle.ttp'), new Date(), new Date(Date.now() + 5000));
    if (kind !== 'with a stamp') {
      new Sqlite(copy.path('one.sqlite'))
        .exec("UPDATE plan SET content = json_remove(content, '$.configStamp')")
        .close();
    }
    return staleConfigWarnings(new ConfigDocument(copy.path('one.json')), copy.path('one.sqlite')).join();
  }

  it('gets no warning for another folder, order of keys, comment or spelling', () => {
    const { instances, ...others } = { ...one, seeds: [1, 2, 3] };
    expect(warnings(`// A comment\n${JSON.stringify({ ...others, instances })}`)).toBe('');
  });

  it.each([
    { seeds: 30 },
    { maxEvaluations: 21 },
    { algorithms: one.algorithms.slice(1) },
    { algorithms: [...one.algorithms, 'sh'] },
    { instances: ['data/*.ttp'] },
    { instances: [generated(12)] },
  ])('gets one after the change %j', (change) => {
    expect(warnings({ ...one, ...change })).toMatch(/has changed since its plan was stored.*thieflab run/);
  });

  it('gets one for an edited or a new instance file', () => {
    const other = TRIANGLE.replace('RATIO: 1', 'RATIO: 2');
    expect(warnings(one, { 'data/triangle.ttp': other })).toContain('triangle.ttp was edited');
    expect(warnings(one, { 'data/new.ttp': other })).toContain('new.ttp is not in the plan');
  });

  if (kind === 'with a stamp') {
    it('gets one for an edited module, which is not run', () => {
      expect(warnings(one, { 'own.mjs': 'throw new Error("run")' })).toContain('./own.mjs was edited');
    });
  }
});

it('status prints the warning beside its count of the stored plan', async () => {
  space.write('two.json', { ...two, seeds: 30 });
  const { stdout, stderr } = await space.run('status', 'two.json');
  expect([stdout, stderr]).toEqual([
    expect.stringContaining('8 done'),
    expect.stringContaining('two.json has changed'),
  ]);
});

it("a tuning keeps its outcome beside a second source, under the first source's labels", () => {
  const tuning = {
    timeLimitSeconds: null,
    maxEvaluations: 20,
    survivors: ['density'],
    dropped: ['search'],
    progress: [],
    testInstances: ['same'],
    test: null,
  };
  const readDatabase = (path: string) => ({ ...read([path]), tunings: path === TWO ? [tuning] : undefined });
  expect(read([ONE, TWO], { readDatabase }).tunings).toMatchObject([
    { survivors: ['dh'], dropped: ['search (two)'], testInstances: [GENERATED] },
  ]);
});

// What the harness itself costs. The part `workers` needs two idle cores.
import { algorithms } from '../../src/algorithms/registry.js';
import { costText, generated, inOrderTour, Lab } from './lab.js';
import { dataPath, runParts, verdict } from './measure.js';

const lab = new Lab();
const small = { ...generated(50), tour: lab.write('small.tour', inOrderTour(50)) };

function onPublic(pattern: string): object[] {
  return [{ path: dataPath('cec2014', pattern), tour: dataPath('tours') }];
}

function help(): void {
  const median = Array.from({ length: 9 }, () => lab.call(['--help'])).sort(
    (a, b) => a.seconds - b.seconds,
  )[4];
  verdict('--help, median of 9', costText(median), 'under 0.3 s', median.seconds < 0.3);
}

function overhead(): void {
  const [few, many] = [10_000, 100_000].map((seeds) =>
    lab.run(`runs-${seeds}`, { instances: [small], algorithms: ['rls'], seeds, maxEvaluations: 1 }),
  );
  verdict('10,000 one-evaluation runs', costText(few), 'under 10 s', few.seconds < 10);
  const ratio = many.seconds / few.seconds;
  verdict(
    '100,000 of them',
    `${costText(many)}, ${ratio.toFixed(1)} times as long`,
    'at most 11 times',
    ratio <= 11,
  );
}

function reading(): void {
  const config = { instances: onPublic('pla33810_n338090*'), algorithms: ['rls'], maxEvaluations: 1 };
  const check =
    lab.run('read', config, '--dry-run').seconds -
    lab.run('read', { ...config, instances: [small] }, '--dry-run').seconds;
  const [one, many] = [1, 101].map(
    (seeds) => lab.run(`read-${seeds}`, { ...config, seeds }, '--workers', '1').seconds,
  );
  const each = (many - one) / 100;
  verdict(
    'one more run on the largest instance',
    `${each.toFixed(3)} s`,
    `under the ${check.toFixed(3)} s of reading it`,
    each < check,
  );
}

function workers(): void {
  const config = { instances: [small], algorithms: ['ea'], seeds: 80, maxEvaluations: 10_000_000 };
  const [one, two] = ['1', '2'].map(
    (count) => lab.run(`workers-${count}`, config, '--workers', count).seconds,
  );
  const figure = `${(one / two).toFixed(2)} times as fast (${one.toFixed(1)} s and ${two.toFixed(1)} s)`;
  verdict('two workers against one', figure, 'at least 1.85', one / two >= 1.85);
}

function punctuality(): void {
  const size = { cities: 33_810, items: 338_090 };
  const limit = 0.5;
  for (const problem of ['ttp', 'tsp', 'kp']) {
    const names = algorithms
      .filter((one) => one.problem === problem && !one.refuses?.(size))
      .map(({ name }) => name);
    const config = {
      problem,
      instances: onPublic('pla33810_n338090*'),
      algorithms: names,
      timeLimitSeconds: limit,
    };
    lab.run(problem, config, '--workers', '1');
    for (const { label, elapsedSeconds } of JSON.parse(
      lab.call(['export', `${problem}.json`, '--format', 'json']).stdout,
    )) {
      const figure = `ends after ${elapsedSeconds.toFixed(3)} s`;
      verdict(
        `${label} (${problem}) on the largest instance`,
        figure,
        `${limit} s + 50 ms`,
        elapsedSeconds <= limit + 0.05,
      );
    }
  }
}

function nine(): void {
  const config = {
    instances: onPublic('*.ttp'),
    algorithms: ['sh', 'dh', 'rls', 'ea'],
    seeds: 3,
    timeLimitSeconds: 2,
  };
  const first = lab.run('nine', config, '--workers', '2');
  console.log(first.stdout);
  verdict(
    'all nine in one experiment, on two workers',
    costText(first),
    'under 1,000 MB',
    first.megabytes < 1000,
  );
  const second = lab.run('nine', config);
  const left = second.stderr.match(/(\d+) to run/)?.[1];
  verdict('a second call', `${left} runs, ${costText(second)}`, 'no runs', left === '0');
}

await runParts({ help, overhead, reading, workers, punctuality, nine });

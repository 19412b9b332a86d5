import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/run.js';
import { prepareChromium } from './harness/chromium.ts';
import { hottestFunctions, type CpuProfile } from './harness/cpu-profile.ts';
import { parseOptions, usage, type Options } from './harness/options.ts';
import { mediansOf, type Results } from './harness/results.ts';
import { runSuite } from './harness/run-suite.ts';
import { writeDocs } from './report/docs.ts';
import { markdownTable, tableOf } from './report/table.ts';
import { suites } from './suites.ts';

const OUTPUT = join(root, 'apps/bench/test-results');

function reportProfile(profile: CpuProfile | undefined): void {
  if (!profile) throw new Error('That measure times nothing in a page, so it has no profile.');
  const file = join(OUTPUT, 'bench.cpuprofile');
  writeFileSync(file, JSON.stringify(profile));
  console.log(`${markdownTable(hottestFunctions(profile))}\n\nChrome's Performance panel opens ${file}`);
}

async function benchmark(options: Options): Promise<void> {
  const results: Results = options.beside ? JSON.parse(readFileSync(options.beside, 'utf8')) : {};
  const profiles: CpuProfile[] = [];
  let failed = false;

  mkdirSync(OUTPUT, { recursive: true });
  const chromium = await prepareChromium(OUTPUT, options.profile ? each => profiles.push(each) : undefined);
  try {
    for (const suite of options.selected) {
      const outcome = await runSuite(suite, options, chromium);
      Object.assign(results, outcome.results);
      failed ||= outcome.failed;
      if (options.save) writeFileSync(options.save, JSON.stringify(results));
      const { contenders } = suites.find(({ name }) => name === suite.name)!;
      const table = tableOf({ ...suite, contenders }, mediansOf(results, suite.name));
      console.log(`\n${suite.title}\n\n${markdownTable(table)}\n`);
    }
  } finally {
    chromium.close();
  }

  if (failed) throw new Error('A contender failed, as shown above. The docs were left alone.');
  // What a measure needs, such as a loaded store, is timed before it.
  if (options.profile) reportProfile(profiles.at(-1));
  if (options.write) writeDocs(options.selected, results);
}

try {
  const options = parseOptions(process.argv.slice(2), suites);
  if (options.help) console.log(usage(suites));
  else await benchmark(options);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

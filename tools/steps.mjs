import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';

/** Each step is a compiler or a browser, so more at once would cost memory and gain little. */
const MOST_AT_ONCE = 4;

/**
 * Runs the steps that the command line names, or all of them, and starts no more once one has failed.
 * With `sideBySide`, each runs in a process of its own, as soon as those that `waitsFor` lists for it have passed.
 */
export async function runSteps(steps, { sideBySide = false, waitsFor = {} } = {}) {
  const atOnce = sideBySide ? Math.min(availableParallelism(), MOST_AT_ONCE) : 1;
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !(name in steps));
  if (unknown) throw new Error(`There is no step "${unknown}". The steps are: ${Object.keys(steps).join(', ')}.`);
  if (process.env.TEST_STEP) return runOwnStep(steps);

  const waiting = new Set(asked.length ? asked : Object.keys(steps));
  const isAlone = atOnce === 1 || waiting.size === 1;
  const running = new Map();
  const [passed, failed] = [[], []];
  const isUnfinished = (name) => waiting.has(name) || running.has(name);
  while (running.size || (waiting.size && !failed.length)) {
    const name = [...waiting].find((each) => !waitsFor[each]?.some(isUnfinished));
    if (!name || failed.length || running.size >= atOnce) {
      await Promise.race(running.values());
      continue;
    }
    waiting.delete(name);
    const onEnd = (hasPassed) => {
      (hasPassed ? passed : failed).push(name);
      running.delete(name);
    };
    running.set(name, reported(name, isAlone ? () => runHere(steps[name]) : () => runApart(name)).then(onEnd));
  }
  if (failed.length) console.log(`\nFailed: ${failed.join(', ')}. Not run: ${[...waiting].join(', ') || 'none'}.`);
  console.log(`\nsteps: ${passed.length} passed, ${failed.length} failed`);
  process.exitCode = failed.length ? 1 : 0;
}

async function runOwnStep(steps) {
  const step = steps[process.env.TEST_STEP];
  delete process.env.TEST_STEP;
  await step();
}

async function reported(name, run) {
  const startedAt = Date.now();
  console.log(`▶ ${name}`);
  const hasPassed = await run();
  console.log(`${hasPassed ? '✔' : '✘'} ${name} (${Math.round((Date.now() - startedAt) / 1000)} s)\n`);
  return hasPassed;
}

async function runHere(step) {
  try {
    await step();
    return true;
  } catch (error) {
    console.error(error);
    return false;
  }
}

/** What it prints is held back until it ends, so that two steps do not mix their lines. */
async function runApart(name) {
  const env = { ...process.env, TEST_STEP: name };
  const child = spawn(process.execPath, [process.argv[1]], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => output.push(piece));
  const [code] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return code === 0;
}

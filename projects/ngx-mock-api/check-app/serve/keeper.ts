// Runs a Node script, and ends it with all that it has started once this process's input closes. That also happens
// where the command is killed, and so cannot end anything itself.
import { spawn, spawnSync } from 'node:child_process';

const GRACE_MS = 3000;

const child = spawn(process.execPath, process.argv.slice(2), { stdio: ['ignore', 'inherit', 'inherit'] });

/** On other systems than Windows, this process leads a group of its own. */
function signalAll(signal: NodeJS.Signals): void {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', `${process.pid}`, '/t', '/f']);
  else process.kill(-process.pid, signal);
}

process.on('SIGTERM', () => undefined);
child.on('exit', () => signalAll('SIGKILL'));
process.stdin.resume().on('end', () => {
  signalAll('SIGTERM');
  setTimeout(() => signalAll('SIGKILL'), GRACE_MS);
});

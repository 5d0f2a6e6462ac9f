#!/usr/bin/env node
import module from 'node:module';
import { runCommand } from './commands';

// From Node 22 on, this keeps the compiled code of Angular and TypeScript for the next start.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

process.exitCode = await runCommand(process.argv.slice(2));

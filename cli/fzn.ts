#!/usr/bin/env node
// The executable that MiniZinc calls.
import { loadPrecompiled } from './precompiled.js'

await loadPrecompiled().run(['minizinc', 'run', ...process.argv.slice(2)])

#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.js'

const words = process.argv.slice(2)
// A plugin must meet the same copy of each class as the command does, and it imports the modules.
const isPlainSolve = words[0] === 'solve' && !words.some((word) => word.startsWith('--plugin'))
const { run } = isPlainSolve ? loadPrecompiled() : await import('./run.js')
await run(words)

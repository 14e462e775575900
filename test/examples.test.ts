import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { ROOT } from './cli/bin.js'

// An example that is itself a test file needs a test runner.
const programs = readdirSync(`${ROOT}examples`).filter((name) => /(?<!\.test)\.js$/.test(name))

const KNOWN_ANSWERS = {
  'custom-algebra.js': 'train out, ferry back: fare 40, bumps 2',
  'custom-bound.js': 'optimal: 20 hours',
}

it.each(programs)('examples/%s runs against the build', (name) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [`examples/${name}`], {
    cwd: ROOT,
    encoding: 'utf8',
  })
  expect(status, stderr).toBe(0)
  expect(stdout).toMatch(KNOWN_ANSWERS[name] ?? /\S/)
})

import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { ROOT } from './cli/bin.js'

// An example that is itself a test file needs a test runner.
const programs = readdirSync(`${ROOT}examples`).filter((name) => /(?<!\.test)\.js$/.test(name))

// Price and comfort, from enumerating all 13,122 configurations.
const BICYCLES = [1615, 1770, 1815, 1900, 1990, 2205, 2290, 2360, 2410, 2455].map(
  (price, at) => `${price} +${[12, 13, 14, 16, 17, 18, 19, 20, 21, 22][at]}`,
)

const KNOWN_ANSWERS = {
  'custom-algebra.js': 'train out, ferry back: fare 40, bumps 2',
  'custom-bound.js': 'optimal: 20 hours',
  'interval-costs.js': /^4 to 16, 5 to 12\n5 to 12\n$/,
  'sorted-pareto.js': /^fish: happy,happy,unhappy\ncurry: happy,unsure,unsure\n$/,
  // By counting: 34 points are shared, and on two nights everyone is away or wants to be.
  'rota.js': /^optimal: loads 4 4 4 4 3 3 3 3 3 3 after what is owed, complaints 4\n/,
  // By counting: the pieces are 21.1 bars long.
  'cutting-stock.js': /^optimal: 22 bars/,
  // From trying every division, committee and round.
  'fair-division.js': /^optimal: shares of 42 42 42 43\n/,
  'committee.js': /^optimal: ABGIL, worth 146.00\noptimal: ABGHL, worth 146.00\n$/,
  'route.js': /^optimal: 236 minutes/,
  // From CP-SAT.
  'flexible-shop.js': /^optimal: 400 min 100 kWh, (\d+ min \d+ kWh, ){13}755 min 78 kWh\n/,
  // From trying every set of months with a run.
  'production.js': /^optimal: 5 plans\n2881 2513 .*\n3095 2415 .*\n3427 2341 .*\n3641 2243 .*\n3820 2110 /,
  // From HiGHS, on a 0-1 program.
  'satellite.js': /^optimal: worth 95,/,
  'configurator.js': new RegExp(
    `^optimal: 10 bicycles\\nprice.*\\n${BICYCLES.map((row) => `${row} .*\\n`).join('')}$`,
  ),
}

it.each(programs)('examples/%s runs against the build', (name) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [`examples/${name}`], {
    cwd: ROOT,
    encoding: 'utf8',
  })
  expect(status, stderr).toBe(0)
  expect(stdout).toMatch(KNOWN_ANSWERS[name] ?? /\S/)
})

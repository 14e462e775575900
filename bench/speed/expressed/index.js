// Seeded schedules, tours and fair shares, written with expressions.
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { drawing } from '../vector-tables.js'
import { family } from './kit.js'
import { flexibleShop, flexibleSteps, openShop, project, rectangles, setUps, tardyShop } from './schedules.js'
import { budget, committee, division, matching, squaredLoads } from './shares.js'
import { route, twoDistances, vans, windows } from './tours.js'

/** Those that a proof is expected of. */
export const EXPRESSED = new Map([
  family('open-shop', openShop, 7, 7),
  family('tardy-shop', tardyShop, 8, 6),
  family('flexible-shop', flexibleShop, 5, 3),
  family('project', project, 30, 3),
  family('set-ups', setUps, 9),
  family('rectangles', rectangles, 11, 20),
  family('route', route, 11),
  family('windows', windows, 25, 240),
  family('vans', vans, 11, 3),
  family('goods-nash', division('nash', 'max'), 8, 40),
  family('goods-leximin', division('leximin', 'max'), 5, 20),
  family('chores-leximin', division('leximin', 'min'), 5, 20),
  family('chores-owa', division('owa', 'min'), 6, 24),
  family('budget-nash', budget('nash'), 8, 50),
  family('budget-lorenz', budget('lorenz'), 4, 30),
  family('committee', committee, 40, 150),
  family('squared-loads', squaredLoads, 5, 25),
  family('matching', matching, 24),
])

/** Those whose fronts are judged as they stand at the time limit. */
export const LARGE_FRONTS = new Map([
  family('flexible-shop', flexibleShop, 10, 5),
  family('route', route, 25),
])

/** The same instances as plain data, for a peer that has models of its own. */
export const INSTANCES = new Map([
  ['flexible-shop-10x5', (seed) => ({ kind: 'flexible-shop', data: flexibleSteps(drawing(seed), 10, 5) })],
  ['route-25', (seed) => ({ kind: 'route', data: twoDistances(drawing(seed), 25) })],
])

/** Calls `use` with the case as a file, which lasts until it is done. */
export async function withModelFile(families, problem, use) {
  const directory = await mkdtemp(path.join(tmpdir(), 'prefsolve-'))
  try {
    await writeFile(
      path.join(directory, 'model.json'),
      JSON.stringify(families.get(problem.family)(problem.seed)),
    )
    return await use({ ...problem, directory, file: 'model.json' })
  } finally {
    await rm(directory, { recursive: true })
  }
}

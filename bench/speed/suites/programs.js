import { isProved } from '../figures.js'
import { PROGRAMS } from '../programs.js'
import { againstHighs } from '../shapes.js'

/** The engines were tuned on seeds 1 and 2. */
const SEEDS = [101, 102]

const frontOf = ({ points }) => points.map(String).sort().join(';')

export const suite = {
  title: 'Generated integer programs',
  tier: 'full',
  seconds: 20,
  cases: () =>
    [...PROGRAMS.keys()].flatMap((family) =>
      SEEDS.map((seed) => ({
        name: `${family}, seed ${seed}`,
        file: `programs/${family}`,
        tier: 'full',
        family,
        seed,
      })),
    ),
  ...againstHighs,
  async measure({ name, family, seed }, { run, fail, peerSeconds }) {
    const ours = await run('prefsolve', { family, seed })
    const other = await run('highs', { family, seed, seconds: peerSeconds })
    if (isProved(ours) && isProved(other) && frontOf(ours) !== frontOf(other))
      fail(`${name}: the two prove different fronts`)
    return { ours, other }
  },
}

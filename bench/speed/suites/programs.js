import { seededCases } from '../cases.js'
import { proveDifferentFronts } from '../figures.js'
import { PROGRAMS } from '../programs.js'
import { againstHighs } from '../shapes.js'

export const suite = {
  title: 'Generated integer programs',
  tier: 'full',
  seconds: 20,
  cases: () => seededCases('programs', PROGRAMS),
  ...againstHighs,
  async measure({ name, family, seed }, { run, fail, peerSeconds }) {
    const ours = await run('prefsolve', { family, seed })
    const other = await run('highs', { family, seed, seconds: peerSeconds })
    if (proveDifferentFronts(ours, other)) fail(`${name}: the two prove different fronts`)
    return { ours, other }
  },
}

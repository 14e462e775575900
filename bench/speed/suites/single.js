import { besidePeer } from '../figures.js'
import { isInstalled } from '../processes.js'

const hasPeer = isInstalled('toulbar2')

export const suite = {
  title: 'One objective, beside toulbar2',
  tier: 'full',
  seconds: 20,
  hasPeer,
  cases: (all) => all.filter(({ file }) => file.startsWith('single/')),
  measure: async (_, { run, peerSeconds }) => ({
    ours: await run('bin'),
    peer: hasPeer ? await run('toulbar2', { seconds: peerSeconds }) : undefined,
  }),
  report: (rows) => besidePeer(rows, 'toulbar2', '`toulbar2` is not installed (`apt-get install toulbar2`)'),
}

import { againstHighs } from '../shapes.js'

export const suite = {
  title: 'SPOT5 with one objective',
  tier: 'full',
  seconds: 60,
  peerSeconds: 60,
  cases: (all) => all.filter(({ file }) => file.startsWith('spot5/')),
  ...againstHighs,
}

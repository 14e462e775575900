/** The multiples of the usual number of models that `npm test` and `npm run test:deep` try. Their seeds differ too. */
const [QUICK, DEEP] = [1 / 3, 8]
const isDeep = process.env.MODE === 'deep'

export const seed = Number(process.env.SUITE_SEED ?? (isDeep ? 1000 : 1))

const depth = Number(process.env.SUITE_DEPTH ?? (isDeep ? DEEP : QUICK))

/** The parameters of `fc.assert` for so many models at the usual depth. */
export const runs = (usual, offset = 0) => ({ seed: seed + offset, numRuns: Math.ceil(usual * depth) })

/** The same, but never fewer than usual, for a test that must see some things happen. */
export const enoughRuns = (usual) => ({ seed, numRuns: Math.max(usual, runs(usual).numRuns) })

import fc from 'fast-check'

export const rolls = fc.noBias(fc.infiniteStream(fc.nat(), { noHistory: true }))

export const diceOf = (stream) => (sides) => stream.next().value % sides

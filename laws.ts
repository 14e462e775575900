export { checkLaws, testLaws } from './plugins/laws/algebra.js'
export type { CheckOptions } from './plugins/laws/property.js'
export { formatReport, type LawReport, type LawResult } from './plugins/laws/report.js'
export { checkSemiringLaws } from './plugins/laws/semiring.js'

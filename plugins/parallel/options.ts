import { wholeFrom } from '../../src/decoding.js'
import type { Variables } from '../../src/model/model.js'
import { checkBy, checkOptions, seconds } from '../../src/run/check-options.js'
import type { AsyncRunOptions } from '../../src/run/drivers.js'
import { checkPlain } from '../formats/native/write.js'

/** The options of `solveAsync`, and those for cutting a problem into jobs. */
export interface SplitOptions<A, Vs extends Variables = Variables> extends AsyncRunOptions<A, Vs> {
  /** Seconds to solve on one thread first. By default 1.5. */
  readonly splitAfter?: number
  /** How many jobs to start with. By default the number of workers and the problem's shape decide. */
  readonly jobs?: number
}

export function checkSplitOptions<A, Vs extends Variables>(options: SplitOptions<A, Vs>): void {
  const { splitAfter, jobs, signal, onSolutions, ...rest } = options
  checkBy({ splitAfter, jobs }, { splitAfter: seconds, jobs: wholeFrom(1, 2 ** 16) })
  checkOptions(rest)
  if (rest.parameters) checkPlain(rest.parameters, 'options.parameters')
}

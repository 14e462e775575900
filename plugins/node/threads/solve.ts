import { availableParallelism } from 'node:os'
import type { ModelDefinition, Variables } from '../../../src/model/model.js'
import type { Plugin } from '../../../src/plugin.js'
import type { Result } from '../../../src/run/result.js'
import { timeLeftSince } from '../../../src/run/stopping.js'
import { fingerprintOf } from '../../parallel/fingerprint.js'
import { checkSplitOptions, type SplitOptions } from '../../parallel/options.js'
import { writeOrder } from '../../parallel/order.js'
import { portable, type Portable } from '../../parallel/portable.js'
import { solveWithPool } from '../../parallel/solve.js'
import { solveAsync } from '../../solve.js'
import { loadPlugins, pluginSpecifiers } from '../plugin-list.js'
import { ThreadPool } from './pool.js'
import { checkThreads, JobThreads, shareOrder } from './job-threads.js'

export interface ThreadOptions<A, Vs extends Variables = Variables> extends SplitOptions<A, Vs> {
  /** The calling thread is one of them. By default, one for each core. */
  readonly threads?: number
  /** Paths, file URLs or package names of plugin modules, which every thread loads. */
  readonly plugins?: readonly (string | URL)[]
}

export function checkThreadOptions<A, Vs extends Variables>(options: ThreadOptions<A, Vs>): void {
  const { threads, plugins, ...rest } = options
  checkThreads(threads)
  checkSplitOptions(rest)
}

/** For a model whose text is at hand, and whose plugins are loaded. */
export async function solvePortableOnThreads<A, Vs extends Variables, E>(
  sendable: Portable<A, Vs, E>,
  { threads = availableParallelism(), plugins: specifiers, ...options }: ThreadOptions<A, Vs>,
  plugins: readonly Plugin[],
): Promise<Result<A, Vs>> {
  const { memoryLimit } = options
  const jobThreads = new JobThreads(threads - 1, {
    plugins: pluginSpecifiers(specifiers),
    from: process.cwd(),
    memoryLimit,
  })
  let pool: ThreadPool<A> | undefined
  try {
    return await solveWithPool(sendable, options, plugins, (workshop) => {
      const order = shareOrder('', writeOrder(sendable.source, options), fingerprintOf(workshop))
      return (pool = new ThreadPool(threads, jobThreads, order, workshop))
    })
  } finally {
    pool?.want([])
    await jobThreads.close()
  }
}

/** `solveAsync` on several threads. They start only if the problem outlasts `splitAfter` on one. */
export async function solveOnThreads<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: ThreadOptions<NoInfer<A>, NoInfer<Vs>> = {},
): Promise<Result<A, Vs>> {
  const start = performance.now()
  const { threads = availableParallelism(), plugins: specifiers, splitAfter, jobs, ...rest } = options
  checkThreadOptions(options)
  const plugins = await loadPlugins(pluginSpecifiers(specifiers))
  // Even for one thread, so that a program does not first fail on a machine with more cores.
  const sendable = portable(model, plugins)
  const timeLimit = timeLeftSince(start, options.timeLimit)
  if (threads === 1) return solveAsync(model, { ...rest, plugins, timeLimit })
  return solvePortableOnThreads(sendable, { ...options, timeLimit }, plugins)
}

import { randomBytes } from 'node:crypto'
import { refined } from '../../../src/decoding.js'
import type { ModelDefinition, Variables } from '../../../src/model/model.js'
import type { Plugin } from '../../../src/plugin.js'
import { checkBy, callback } from '../../../src/run/check-options.js'
import { refuseOption } from '../../../src/run/options.js'
import type { Result } from '../../../src/run/result.js'
import { abortedOr, timeLeftSince } from '../../../src/run/stopping.js'
import { fingerprintOf } from '../../parallel/fingerprint.js'
import { checkSplitOptions, type SplitOptions } from '../../parallel/options.js'
import { writeOrder } from '../../parallel/order.js'
import { portable, type Portable } from '../../parallel/portable.js'
import { solveWithPool } from '../../parallel/solve.js'
import { loadPlugins, pluginSpecifiers } from '../plugin-list.js'
import { connect, type Connection, STOPPED_WAITING } from './connection.js'
import { ClusterPool } from './pool.js'
import { RUN_ID } from './decoders.js'
import { digestOf, readHead, RunStore } from './store.js'
import { isDoneUnless } from './waiting.js'

export interface ClusterOptions<A, Vs extends Variables = Variables> extends SplitOptions<A, Vs> {
  /** `redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE]`, or `rediss://` for TLS. */
  readonly redis: string
  /** Names the run, and resumes it if Redis holds one of that name. By default the name is random. */
  readonly run?: string
  /** Paths, file URLs or package names of plugin modules, loaded here only. Each worker names its own. */
  readonly plugins?: readonly (string | URL)[]
  /** Hears the run's name, and of waiting for workers or for Redis. */
  readonly onNotice?: (notice: string) => void
}

export function checkClusterOptions<A, Vs extends Variables>(options: ClusterOptions<A, Vs>): void {
  const { redis, run, plugins, onNotice, ...rest } = options
  const isName = (value: unknown) => typeof value === 'string' && RUN_ID.test(value)
  checkBy(
    { run, onNotice },
    { run: refined('up to 64 letters, digits, dots, dashes and underscores', isName), onNotice: callback },
  )
  checkSplitOptions(rest)
}

/** What an earlier coordinator left under this name, if one did. */
async function earlierRun({ redis }: Connection, run: string, order: string) {
  const head = await readHead(redis, run)
  if (!head) return undefined
  if (head.order !== order) refuseOption('run', `${run} is a run of another model, or with other options`)
  const store = new RunStore(redis, run, digestOf(head))
  return { head, store, log: await store.read() }
}

/** For a model whose text is at hand, and whose plugins are loaded. */
export async function solvePortableOnCluster<A, Vs extends Variables, E>(
  sendable: Portable<A, Vs, E>,
  given: ClusterOptions<A, Vs>,
  plugins: readonly Plugin[],
): Promise<Result<A, Vs>> {
  const start = performance.now()
  const { redis, run = randomBytes(6).toString('hex'), plugins: _, onNotice = () => {}, ...options } = given
  const order = writeOrder(sendable.source, options)
  const isStopped = () => Boolean(options.signal?.aborted) || timeLeftSince(start, options.timeLimit) === 0
  const connection = await connect(redis, onNotice, isStopped)
  let pool: ClusterPool | undefined
  let result: Result<A, Vs> | undefined
  try {
    const reading = earlierRun(connection, run, order)
    if (!(await isDoneUnless(isStopped, reading)))
      refuseOption('redis', `cannot use Redis at ${connection.address} (${STOPPED_WAITING})`)
    const earlier = await reading
    const signal = abortedOr(options.signal, () => pool?.failure)
    const splitAfter = earlier ? 0 : options.splitAfter
    const timeLimit = timeLeftSince(start, options.timeLimit)
    result = await solveWithPool(
      sendable,
      { ...options, signal, splitAfter, timeLimit },
      plugins,
      (workshop) => {
        const head = { order, fingerprint: fingerprintOf(workshop) }
        if (earlier && earlier.head.fingerprint !== head.fingerprint) {
          refuseOption(
            'run',
            `${run} was started with a plugin, or a version, that reads the model differently`,
          )
        }
        onNotice(`${earlier ? 'resuming' : 'started'} run ${run}`)
        const store = earlier?.store ?? new RunStore(connection.redis, run, digestOf(head))
        return (pool = new ClusterPool(connection, store, head, earlier?.log ?? [], onNotice))
      },
    )
  } finally {
    const isFinished =
      result !== undefined &&
      (result.status !== 'unproved' || result.reason === 'approximation' || result.reason === 'rounding')
    if (pool && !(await pool.close(isFinished)))
      onNotice(`Redis could not be told that run ${run} has stopped`)
    else if (pool && !isFinished) onNotice(`run ${run} is kept for a week; name it with --run to resume`)
    connection.redis.disconnect()
  }
  const failure = result.status === 'unproved' && pool?.failure
  return failure ? { ...result, warnings: [...result.warnings, failure] } : result
}

/** `solveAsync` on the workers behind a Redis server, if the problem outlasts `splitAfter` here. */
export async function solveOnCluster<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: ClusterOptions<NoInfer<A>, NoInfer<Vs>>,
): Promise<Result<A, Vs>> {
  const start = performance.now()
  checkClusterOptions({ ...options })
  const plugins = await loadPlugins(pluginSpecifiers(options?.plugins))
  const sendable = portable(model, plugins)
  return solvePortableOnCluster(
    sendable,
    { ...options, timeLimit: timeLeftSince(start, options?.timeLimit) },
    plugins,
  )
}

import type { Redis, RedisOptions } from 'ioredis'
import { messageOf, PrefsolveError } from '../../../src/errors.js'
import { refuseOption } from '../../../src/run/options.js'

export type BullMq = typeof import('bullmq')

/** Hears what a person watching would want to know, such as a lost connection. */
export type Notify = (notice: string) => void

export interface Connection {
  readonly bullmq: BullMq
  readonly redis: Redis
  /** The host and port, which is all of the URL that is ever shown. */
  readonly address: string
}

const DEFAULT_PORT = 6379
const CONNECT_TIMEOUT_MS = 5000
const RETRY_MS = 500
const REFUSED_LOGIN = /NOAUTH|WRONGPASS|invalid password|AUTH/

/** An error here never quotes the URL, which may hold a password. */
function parseUrl(url: unknown): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(url as string)
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname) && !search && !hash) {
      return {
        host: hostname.replace(/^\[|\]$/g, ''),
        port: Number(port || DEFAULT_PORT),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.PREFSOLVE_REDIS_PASSWORD || undefined,
        ...(protocol === 'rediss:' && { tls: {} }),
      }
    }
  } catch {
    // Refused below.
  }
  const form = 'redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE]'
  return refuseOption(
    'redis',
    `expected ${form}, or rediss:// for TLS, with special characters percent-encoded`,
  )
}

async function loadLibraries() {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')])
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw thrown
    throw new PrefsolveError(
      'unsupported',
      'a cluster needs two more packages: npm install bullmq@6 ioredis@6',
    )
  }
}

/** Fails at once if Redis is not there. Once connected, commands wait through any outage, as BullMQ needs. */
export async function connect(url: string, notify: Notify): Promise<Connection> {
  const options = parseUrl(url)
  const address = `${options.host}:${options.port}`
  const [bullmq, { Redis }] = await loadLibraries()
  let state: 'new' | 'up' | 'down' = 'new'
  let firstFault: string | undefined
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (state === 'new' ? null : RETRY_MS),
  })
  redis.on('error', (error) => (firstFault ??= messageOf(error) || (error as NodeJS.ErrnoException).code))
  redis.on('reconnecting', () => {
    if (state === 'up') notify(`lost Redis at ${address}; waiting for it`)
    state = 'down'
  })
  redis.on('ready', () => {
    if (state === 'down') notify(`Redis at ${address} is back`)
    state = 'up'
  })
  try {
    if (!(await isDoneWithin(CONNECT_TIMEOUT_MS, redis.connect()))) firstFault ??= 'no answer'
  } catch (thrown) {
    firstFault ??= messageOf(thrown)
  }
  if (firstFault === undefined) return { bullmq, redis, address }
  state = 'new'
  redis.disconnect()
  // The error itself is not passed on as a cause, since it lists the arguments of the login.
  const detail = REFUSED_LOGIN.test(firstFault)
    ? `Redis at ${address} refuses the login; check the user and the password`
    : `cannot use Redis at ${address} (${firstFault}); start one with: redis-server --port ${options.port} --appendonly yes`
  return refuseOption('redis', detail)
}

/** For work that would wait for ever while Redis is away. */
export async function isDoneWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, milliseconds, false)))
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}

import type { Redis, RedisOptions } from 'ioredis'
import { messageOf, PrefsolveError } from '../../../src/errors.js'
import { refuseOption } from '../../../src/run/options.js'
import { isDoneUnless } from './waiting.js'

export type BullMq = typeof import('bullmq')

/** Hears what a person watching would want to know, such as a lost connection. */
export type Notify = (notice: string) => void

export interface Connection {
  readonly bullmq: BullMq
  readonly redis: Redis
  /** The URL without its login, which is all of it that is ever shown. */
  readonly address: string
}

const DEFAULT_PORT = 6379
const CONNECT_TIMEOUT_MS = 5000
const RETRY_MS = 500
/** ioredis keeps the process alive for so long after leaving a server that is silent or gone. */
const DISCONNECT_TIMEOUT_MS = 200
export const STOPPED_WAITING = 'the run was stopped before it answered'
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
    // The precompiled script uses `require`, whose code lacks the prefix ERR_.
    if (!(thrown as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw thrown
    throw new PrefsolveError(
      'unsupported',
      'a cluster needs two more packages: npm install bullmq@6 ioredis@6',
    )
  }
}

function explainFault(fault: string, address: string, { port }: RedisOptions): string {
  if (REFUSED_LOGIN.test(fault))
    return `Redis at ${address} refuses the login; check the user and the password`
  const isReply = fault.startsWith('ERR ')
  const advice = isReply ? '' : `; start one with: redis-server --port ${port} --appendonly yes`
  return `cannot use Redis at ${address} (${fault})${advice}`
}

/** What a command threw, in words. A transaction says only EXECABORT, and keeps its cause apart. */
export function faultOf(thrown: unknown, address: string): string {
  const [cause = thrown] = (thrown as { previousErrors?: unknown[] } | undefined)?.previousErrors ?? []
  const message = messageOf(cause)
  return /\bOOM\b/.test(message)
    ? `Redis at ${address} is full; raise its maxmemory, or free some keys`
    : message
}

/** Fails at once if Redis is not there. Once connected, commands wait through any outage, as BullMQ needs. */
export async function connect(url: string, notify: Notify, isStopped = () => false): Promise<Connection> {
  const options = parseUrl(url)
  const { protocol, host, pathname } = new URL(url)
  const address = `${protocol}//${host}${pathname}`
  const [bullmq, { Redis }] = await loadLibraries()
  let state: 'new' | 'up' | 'down' = 'new'
  let firstFault: string | undefined
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    disconnectTimeout: DISCONNECT_TIMEOUT_MS,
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
  const deadline = performance.now() + CONNECT_TIMEOUT_MS
  try {
    if (!(await isDoneUnless(() => isStopped() || performance.now() > deadline, redis.connect())))
      firstFault ??= isStopped() ? STOPPED_WAITING : 'no answer'
  } catch (thrown) {
    firstFault ??= messageOf(thrown)
  }
  if (firstFault === undefined) return { bullmq, redis, address }
  state = 'new'
  redis.disconnect()
  // The error itself is not passed on as a cause, since it lists the arguments of the login.
  return refuseOption('redis', explainFault(firstFault, address, options))
}

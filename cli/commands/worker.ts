import { once } from 'node:events'
import type { Command } from 'commander'
import type { WorkerOptions } from '../../cluster.js'
import { parseNumber, pluginFlag } from '../flags.js'
import { defaultMemoryLimit } from '../limits.js'
import { printNote } from '../print/streams.js'

interface WorkerFlags extends Omit<WorkerOptions, 'plugins'> {
  readonly plugin?: readonly string[]
}

const EXAMPLES = `
Examples:
  prefsolve worker --redis redis://127.0.0.1:6379 --threads 8
  prefsolve worker --redis redis://127.0.0.1:6379 --plugin ./mine.ts

It runs until Ctrl-C or SIGTERM, and then hands its jobs back.`

async function serve({ plugin: plugins, ...options }: WorkerFlags): Promise<void> {
  const [{ startWorker }, { namingFlags }] = await Promise.all([
    import('../../cluster.js'),
    import('../input.js'),
  ])
  const memoryLimit = options.memoryLimit ?? defaultMemoryLimit(options.threads)
  // Listening first, since the worker may take a job before it is returned.
  const signalled = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')])
  const worker = await namingFlags(() =>
    startWorker({ ...options, plugins, memoryLimit, onNotice: printNote }),
  )
  await signalled
  await worker.close()
  // BullMQ may still be retrying a server that has gone.
  process.exit()
}

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description('solve the jobs that `solve --redis` hands out')
    .requiredOption('--redis <url>', 'the Redis server')
    .option('--threads <n>', 'how many jobs to run at once (default: 1)', parseNumber)
    .addOption(pluginFlag())
    .option('--memory-limit <mb>', "megabytes for each job's tables and fronts", parseNumber)
    .option(
      '--lock-seconds <s>',
      "how long until a silent worker's job goes to another (default: 15)",
      parseNumber,
    )
    .addHelpText('after', EXAMPLES)
    .action(serve)
}

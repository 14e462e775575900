import { arch, cpus, platform, totalmem } from 'node:os'
import { performance } from 'node:perf_hooks'

/** What `run` returns, and the seconds that it took. */
export function timed(run) {
  const start = performance.now()
  const result = run()
  return { result, seconds: (performance.now() - start) / 1000 }
}

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

export const mean = (numbers) => sum(numbers) / numbers.length

export const geometricMean = (numbers) => Math.exp(mean(numbers.map(Math.log)))

export const medianSeconds = (runs) =>
  runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1]

/** 1, 2, …, count */
export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1)

export function hardware() {
  const cores = cpus()
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`
  return `${cores[0]?.model.trim()} (${cores.length} cores, ${memory}), ${platform()} ${arch()}, Node ${process.version}`
}

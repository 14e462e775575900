// Loaded before a coordinator, so that the test says when its time is up: SIGUSR2 puts the clock on by a day.
import { performance } from 'node:perf_hooks'
import process from 'node:process'

const now = performance.now.bind(performance)
process.once('SIGUSR2', () => (performance.now = () => now() + 86_400_000))

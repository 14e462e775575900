import type { ModelDefinition, Variables } from '../src/model/model.js'
import type { Plugin } from '../src/plugin.js'
import { type AsyncRunOptions, runToEnd, runWithPauses } from '../src/run/drivers.js'
import type { RunOptions } from '../src/run/options.js'
import type { Result } from '../src/run/result.js'
import { createRegistry } from './registry.js'

export interface SolveOptions<A> extends RunOptions<A> {
  readonly plugins?: readonly Plugin[]
}

export interface AsyncSolveOptions<A, Vs extends Variables = Variables>
  extends SolveOptions<A>, AsyncRunOptions<A, Vs> {}

/** Solves a model, and returns when it is proved or a limit is reached. */
export function solve<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  { plugins, ...options }: SolveOptions<NoInfer<A>> = {},
): Result<A, Vs> {
  return runToEnd(model, options, createRegistry(plugins))
}

/** `solve` with pauses for the event loop. It takes an `AbortSignal`, and streams improving solutions. */
export async function solveAsync<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  { plugins, ...options }: AsyncSolveOptions<NoInfer<A>, NoInfer<Vs>> = {},
): Promise<Result<A, Vs>> {
  return runWithPauses(model, options, createRegistry(plugins))
}

import { asUserError, PrefsolveError } from '../../src/errors.js'
import { createModel } from '../../src/model/create.js'
import type { Model, Variables } from '../../src/model/model.js'
import { show } from '../../src/show.js'
import { createRegistry } from '../registry.js'
import { formatNamed, type ReadOptions } from './read.js'

export type WriteOptions = Pick<ReadOptions, 'format' | 'plugins'>

/** The text of a file that holds the model. Throws `unsupported` at a part that the format cannot hold. */
export function writeModel<A, Vs extends Variables, E>(
  model: Model<A, Vs, E>,
  { format: name = 'json', plugins }: WriteOptions = {},
): string {
  const registry = createRegistry(plugins)
  const format = formatNamed(name, registry)
  if (!format.write) {
    const detail = `the format ${show(name)} can be read but not written`
    throw new PrefsolveError('unsupported', detail, { place: 'options.format' })
  }
  const checked = createModel<A, Variables, E>(model)
  try {
    const written = format.write(checked, { algebras: registry.algebras })
    if (written._tag === 'Left') throw written.left
    return written.right
  } catch (thrown) {
    throw asUserError(thrown, `the writer of the ${name} format`)
  }
}

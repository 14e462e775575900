export { modelArbitrary as models } from '../../../plugins/laws/models.js'

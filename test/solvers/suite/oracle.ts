export { faultIn, optimaOf } from '../../../plugins/laws/oracle.js'

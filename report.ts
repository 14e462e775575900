export { type ProgressPoint, type ProgressRecorder, recordProgress } from './plugins/report/history.js'
export type { ReportOptions } from './plugins/report/options.js'
export { renderReport } from './plugins/report/render.js'
export { recordTrace, type TraceRecorder } from './plugins/report/trace.js'

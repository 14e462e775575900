/**
 * Solving on many machines, through Redis. It needs the packages `bullmq` and `ioredis`.
 * @module
 */

export { type ClusterOptions, solveOnCluster } from './plugins/node/cluster/solve.js'
export { type ClusterWorker, startWorker, type WorkerOptions } from './plugins/node/cluster/worker.js'

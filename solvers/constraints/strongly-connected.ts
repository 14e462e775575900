/** For each node of a directed graph, a number that it shares with the nodes on a cycle with it (Tarjan). */
export function stronglyConnected(edges: readonly (readonly number[])[]): Int32Array {
  const component = new Int32Array(edges.length).fill(-1)
  const visitedAt = new Int32Array(edges.length)
  const lowest = new Int32Array(edges.length)
  const nextEdge = new Int32Array(edges.length)
  const unplaced: number[] = []
  const path: number[] = []
  let clock = 0
  const enter = (node: number) => {
    visitedAt[node] = lowest[node] = ++clock
    unplaced.push(node)
    path.push(node)
  }
  for (let root = 0; root < edges.length; root++) {
    if (visitedAt[root] === 0) enter(root)
    while (path.length > 0) {
      const node = path[path.length - 1]
      if (nextEdge[node] < edges[node].length) {
        const to = edges[node][nextEdge[node]]
        if (visitedAt[to] === 0) enter(to)
        else {
          if (component[to] < 0) lowest[node] = Math.min(lowest[node], lowest[to])
          nextEdge[node]++
        }
        continue
      }
      path.pop()
      if (lowest[node] === visitedAt[node])
        for (const member of unplaced.splice(unplaced.lastIndexOf(node))) component[member] = node
    }
  }
  return component
}

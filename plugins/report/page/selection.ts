const PAGE_STEP = 25

/** Which solutions pass the filter, which is being looked at, and which it is compared with. */
export class Selection {
  visible: readonly number[]
  current: number | undefined
  pinned: number | undefined
  private readonly watchers: (() => void)[] = []

  constructor(count: number) {
    this.visible = Array.from({ length: count }, (_, solution) => solution)
    this.current = this.visible.at(0)
  }

  /** Calls `watcher` now, and after every change. */
  watch(watcher: () => void): void {
    this.watchers.push(watcher)
    watcher()
  }

  filter(visible: readonly number[]): void {
    this.visible = visible
    this.select(visible.find((solution) => solution === this.current) ?? visible.at(0))
  }

  select(solution: number | undefined): void {
    this.current = solution
    for (const watcher of this.watchers) watcher()
  }

  pin(solution: number | undefined): void {
    this.pinned = solution
    this.select(this.current)
  }

  togglePin(): void {
    this.pin(this.pinned === this.current ? undefined : this.current)
  }

  /** With Shift held, the solution that was being looked at stays for comparison. */
  click(solution: number, { shiftKey }: MouseEvent): void {
    if (shiftKey) this.pinned ??= this.current
    this.select(solution)
  }

  /** Acts on a key of the plot or the table, and says whether it was one. */
  press(event: KeyboardEvent): boolean {
    if (event.ctrlKey || event.metaKey || event.altKey) return false
    const steps: Partial<Record<string, number>> = {
      ArrowRight: 1,
      ArrowDown: 1,
      ArrowLeft: -1,
      ArrowUp: -1,
      PageDown: PAGE_STEP,
      PageUp: -PAGE_STEP,
      End: Infinity,
      Home: -Infinity,
    }
    const step = steps[event.key]
    if (step) {
      const at = this.visible.indexOf(this.current ?? -1) + step
      this.select(this.visible.at(Math.max(0, Math.min(this.visible.length - 1, at))))
    } else if (event.key.toLowerCase() === 'c') this.togglePin()
    else if (event.key === 'Escape') this.pin(undefined)
    else return false
    event.preventDefault()
    return true
  }
}

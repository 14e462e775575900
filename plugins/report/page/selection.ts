const PAGE_STEP = 25

/** Which solutions pass the filter, which is being looked at, and which it is compared with. */
export class Selection {
  /** In the order of the table. */
  visible: readonly number[]
  /** Empty unless the filter leaves some out. */
  filterInWords = ''
  /** Called after a click or a tap has chosen a solution. */
  onClick?: () => void
  private order: readonly number[]
  private passes: (solution: number) => boolean = () => true
  current: number | undefined
  pinned: number | undefined
  private readonly watchers: (() => void)[] = []

  constructor(count: number) {
    this.visible = this.order = Array.from({ length: count }, (_, solution) => solution)
    this.current = this.visible.at(0)
  }

  /** Calls `watcher` now, and after every change. */
  watch(watcher: () => void): void {
    this.watchers.push(watcher)
    watcher()
  }

  /** @param order All the solutions. */
  sort(order: readonly number[]): void {
    this.order = order
    this.filter(this.passes, this.filterInWords)
  }

  filter(passes: (solution: number) => boolean, inWords: string): void {
    const visible = (this.visible = this.order.filter(passes))
    ;[this.passes, this.filterInWords] = [passes, inWords]
    this.select(visible.find((solution) => solution === this.current) ?? visible.at(0))
  }

  select(solution: number | undefined): void {
    this.current = solution
    for (const watcher of this.watchers) watcher()
  }

  pin(solution: number | undefined, current = this.current): void {
    this.pinned = solution
    this.select(current)
  }

  /** With Shift held, the solution that was being looked at stays for comparison. */
  click(solution: number, { shiftKey }: MouseEvent): void {
    if (shiftKey) this.pinned ??= this.current
    this.select(solution)
    this.onClick?.()
  }

  /**
   * Acts on a key of the plot or the table, and says whether it was one.
   * @param focused The solution that has the keyboard's focus.
   */
  press(event: KeyboardEvent, focused = this.current): boolean {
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
      const at = this.visible.indexOf(focused ?? -1) + step
      this.select(this.visible.at(Math.max(0, Math.min(this.visible.length - 1, at))))
    } else if (event.key.toLowerCase() === 'c')
      this.pin(this.pinned === focused ? undefined : focused, focused)
    else if (event.key === 'Escape') this.pin(undefined, focused)
    else return false
    event.preventDefault()
    return true
  }
}

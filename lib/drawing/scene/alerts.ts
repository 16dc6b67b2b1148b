/** A page that shows over the selected one. */
export interface Alert {
  name: string;
  author: string;
  priority: number;
  /** Infinite for one that is held until it is dismissed. */
  lastsMs: number;
  raisedAt: number;
  /** Its time runs from the first frame that reaches the glass after it was raised. */
  since?: number;
  /** By `next` or `previous`: a look at an ordinary page, which the next choice of a page ends. */
  steppedTo: boolean;
}

export const endOf = ({ since, lastsMs }: Alert): number => (since ?? Infinity) + lastsMs;

/** The alerts that have not ended. */
export class Alerts {
  /** Oldest first. */
  list: readonly Alert[] = [];

  /** Takes the place of one for the same page, but does not turn a held one into one that passes. */
  raise(alert: Alert): void {
    const isHeld = this.list.some(({ name, lastsMs }) => name === alert.name && lastsMs === Infinity);
    if (isHeld && alert.lastsMs < Infinity) return;
    this.list = [...this.list.filter(({ name }) => name !== alert.name), alert];
  }

  end(isMeant: (alert: Alert) => boolean): void {
    if (this.list.length > 0) this.list = this.list.filter((alert) => !isMeant(alert));
  }

  /** The highest of those that count, and of equals the newer. */
  top(counts: (alert: Alert) => boolean): Alert | undefined {
    return this.list
      .filter(counts)
      .reduce<Alert | undefined>((top, alert) => (top && top.priority > alert.priority ? top : alert), undefined);
  }
}

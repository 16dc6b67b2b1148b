import type { Geometry } from "../../drawing/scene/box";
import { Page } from "../../drawing/scene/page";
import type { Cover } from "../../drawing/scene/pages";
import type { State } from "./machine";

/** Where a person is in a menu. The scene keeps it, so an unchanged menu stays open through a deploy. */
export class Session implements Cover {
  state: State = { locks: {} };
  /** The first row that shows of each open list. */
  firstRows: number[] = [];
  readonly page: Page;
  until = Infinity;
  isHidden = false;

  constructor(geometry: Geometry) {
    this.page = new Page(geometry);
  }

  /** A PIN that is half dialled starts again too. */
  undoEdit(): void {
    const { open, locks } = this.state;
    if (!open?.edit && !open?.asking) return;
    const asking = open.asking && { pin: open.asking.pin, dialled: "", digit: 0 };
    this.state = { locks, open: { ...open, edit: undefined, asking } };
  }
}

/** A value that is still being looked up. A plain promise would not do, as a flow can send one as its payload. */
export class Later {
  constructor(readonly found: Promise<{ value: unknown }>) {}
}

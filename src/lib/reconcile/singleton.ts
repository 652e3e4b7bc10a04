/** Something that a realm has one of, such as its settings: read once, until a plan replaces it. */
export class Singleton<T> {
  private value?: Promise<T>;

  constructor(private readonly read: () => Promise<T>) {}

  /** As the steps planned so far leave it. */
  afterRun(): Promise<T> {
    this.value ??= this.read();
    return this.value;
  }

  plan(after: T): void {
    this.value = Promise.resolve(after);
  }
}

/** One shared instance, made when it is first needed. */
export class Service<T extends object> {
  private instance: T | undefined;

  constructor(private readonly create: () => T) {}

  get(): T {
    return (this.instance ??= this.create());
  }

  /** For tests: puts `standIn` in the instance's place, and returns what undoes that. */
  replace(standIn: T): () => void {
    const previous = this.instance;
    this.instance = standIn;
    return () => void (this.instance = previous);
  }
}

/** Numbers the objects of one name from 1 on, so that a printed log can tell them apart. */
export class Namesakes {
  private readonly byName = new Map<string, Map<object, number>>();

  numberOf(name: string, object: object): number {
    const numbers = this.byName.get(name) ?? new Map<object, number>();
    this.byName.set(name, numbers);
    if (!numbers.has(object)) numbers.set(object, numbers.size + 1);
    return numbers.get(object)!;
  }
}

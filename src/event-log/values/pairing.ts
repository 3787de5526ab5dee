/** Gives each candidate a place of its own, and moves earlier ones where that makes room (bipartite matching). */
export class Pairing {
  /** Which candidate has each place. */
  readonly holders = new Map<number, number>();

  constructor(private readonly placesFor: (candidate: number) => readonly number[]) {}

  /** Says whether there was room. If not, nothing has changed. */
  add(candidate: number, tried = new Set<number>()): boolean {
    const places = this.placesFor(candidate);
    const place =
      places.find((each) => !this.holders.has(each)) ??
      places.find((each) => !tried.has(each) && this.add(this.holders.get(each)!, tried.add(each)));
    if (place !== undefined) this.holders.set(place, candidate);
    return place !== undefined;
  }
}

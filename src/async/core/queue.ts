interface Link<T> {
  readonly value: T;
  next: Link<T> | undefined;
}

/** First in, first out. Unlike an array's `shift`, taking costs the same at any length. */
export class Queue<T> {
  size = 0;
  private head: Link<T> | undefined = undefined;
  private tail: Link<T> | undefined = undefined;

  get first(): T | undefined {
    return this.head?.value;
  }

  push(value: T): void {
    const link = { value, next: undefined };
    if (this.tail) this.tail.next = link;
    else this.head = link;
    this.tail = link;
    this.size++;
  }

  shift(): T | undefined {
    const { head } = this;
    if (!head) return undefined;
    this.head = head.next;
    if (--this.size === 0) this.tail = undefined;
    return head.value;
  }

  clear(): void {
    this.head = this.tail = undefined;
    this.size = 0;
  }
}

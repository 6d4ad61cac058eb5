/** A recursive computation whose frames live on the heap, so that depth cannot overflow the stack. */
export interface Deep<T> extends Generator<Deep<unknown>, T, unknown> {}

/** A recursive call: `const type = yield* call(infer(body))`. */
export function* call<T>(computation: Deep<T>): Deep<T> {
  return (yield computation) as T;
}

export function run<T>(computation: Deep<T>): T {
  const callers: Deep<unknown>[] = [];
  let current: Deep<unknown> | undefined = computation;
  let value: unknown;
  while (current) {
    const next: IteratorResult<Deep<unknown>, unknown> = current.next(value);
    if (next.done) {
      value = next.value;
      current = callers.pop();
    } else {
      callers.push(current);
      current = next.value;
    }
  }
  return value as T;
}

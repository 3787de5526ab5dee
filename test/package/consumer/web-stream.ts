// Compiled with the DOM's types, with Node's, with both and with neither. The test adds what only some of them have.
import { exploreAsync } from "iter-explorer/async";

export const bytes = exploreAsync([new Uint8Array(1)]).toReadableStream();
export const texts = exploreAsync(["a"]).toReadableStream();

export async function first(): Promise<string | undefined> {
  const { value } = await texts.getReader().read();
  // @ts-expect-error The elements keep their type.
  void (value satisfies number | undefined);
  return value;
}

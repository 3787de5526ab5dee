import { once } from "node:events";
import { createServer } from "node:http";
import OpenAI from "openai";
import { expect, onTestFinished, test } from "vitest";
import { exploreAsync } from "../../src/async";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { withCode } from "../support/probes";

forbidUnhandledRejections();

/** A service on the loopback address that sends one token, and then falls silent. */
async function silentService() {
  const hungUp = deferred();
  const server = createServer((_, response) => {
    response.once("close", hungUp.resolve).writeHead(200, { "content-type": "text/event-stream" });
    response.write(`data: ${JSON.stringify({ choices: [{ delta: { content: "Hi" } }] })}\n\n`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const client = new OpenAI({
    apiKey: "none",
    baseURL: `http://127.0.0.1:${server.address().port}`,
    maxRetries: 0,
  });
  const ask = (signal) =>
    client.chat.completions.create({ model: "any", messages: [], stream: true }, { signal });
  const tokens = (options?) => exploreAsync(ask, options).map((chunk) => chunk.choices[0].delta.content);
  return { tokens, hungUp: hungUp.promise };
}

const PATIENCE = { timeout: 10_000 };

test("a timeout closes the connection", PATIENCE, async () => {
  const [{ tokens, hungUp }, seen] = [await silentService(), []];
  await expect(
    tokens()
      .timeout(1000)
      .forEach((token) => seen.push(token)),
  ).rejects.toEqual(withCode("ITER_TIMEOUT"));
  await hungUp;
  expect(seen).toEqual(["Hi"]);
});

test("an abort closes the connection", PATIENCE, async () => {
  const [{ tokens, hungUp }, controller] = [await silentService(), new AbortController()];
  const abortSoon = () => void setTimeout(() => controller.abort("enough"), 20);
  await expect(tokens({ signal: controller.signal }).forEach(abortSoon)).rejects.toBe("enough");
  await hungUp;
});

test("a cancelled web stream closes the connection", PATIENCE, async () => {
  const { tokens, hungUp } = await silentService();
  const reader = tokens().toReadableStream().getReader();
  expect((await reader.read()).value).toBe("Hi");
  const pending = reader.read();
  await new Promise((resolve) => setTimeout(resolve, 20));
  await reader.cancel();
  await hungUp;
  expect((await pending).done).toBe(true);
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFile } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium has no sandbox for root.
  ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
];

/** Serves `project` on the loopback interface, runs its browser.mjs, and returns the outcome which that posts. */
export async function runInChromium(project, { query = "", policy } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (policy) response.setHeader("Content-Security-Policy", policy);
    if (pathname === "/outcome") {
      server.emit("outcome", await text(request));
      response.end();
    } else if (pathname === "/") {
      response
        .setHeader("Content-Type", "text/html")
        .end('<script type="module" src="browser.mjs"></script>');
    } else {
      readFile(join(project, pathname), (error, code) => {
        response.writeHead(error ? 404 : 200, { "Content-Type": "text/javascript; charset=utf-8" }).end(code);
      });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const profile = `--user-data-dir=${mkdtempSync(join(project, "profile-"))}`;
  const address = `http://127.0.0.1:${server.address().port}/?${query}`;
  const browser = spawn("chromium", [...FLAGS, profile, address], { stdio: "ignore" });
  const closed = new Promise((resolve) => browser.on("close", resolve));
  browser.on("error", (error) => server.emit("error", error));
  try {
    const [outcome] = await once(server, "outcome", { signal: AbortSignal.timeout(60_000) });
    return outcome;
  } finally {
    browser.kill();
    await closed;
    server.close().closeAllConnections();
  }
}

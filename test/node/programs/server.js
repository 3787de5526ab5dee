// A small server that logs JSON to stdout and plain text to stderr, each in pieces.
import { createServer } from "node:http";

function log(fields) {
  const line = JSON.stringify({ time: Date.now(), ...fields });
  process.stdout.write(line.slice(0, 20));
  process.stderr.write("debug: half a line is out\n");
  process.stdout.write(`${line.slice(20)}\n`);
}

if (process.argv[2] === "broken") {
  console.log("reading config");
  process.stderr.write("FATAL no config", () => process.exit(3));
} else {
  // It answers once three requests wait, last first, so that they surely overlap.
  const waiting = [];
  const server = createServer((request, response) => {
    const reqId = request.url.slice(1);
    log({ reqId, msg: "start" });
    if (waiting.unshift([reqId, response]) < 3) return;
    for (const [id, each] of waiting) each.end(() => log({ reqId: id, msg: "done" }));
  });
  server.listen(0, "127.0.0.1", () => console.log(`listening on port ${server.address().port}`));
}

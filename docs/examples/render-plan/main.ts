import { buffers } from "./buffers";
import { Builder, labelOf, sourcesOf } from "./network";
import { plan, ticks } from "./plan";
import { render } from "./render";

export function main([frames = "3"]: string[]): void {
  if (!/^\d+$/.test(frames)) throw new RangeError(`the number of frames must be 0 or more, got "${frames}"`);

  const fadeIn = [
    [0, 0],
    [1000, 1],
  ] as const;
  const camera = Builder.source("noise(Frame<rgb>)", 1);
  const title = Builder.source("noise(Frame<rgb>)", 2).filter("gain(Frame<rgb>)(Frame<rgb>)", fadeIn);
  const output = camera
    .mix("mix(Frame<rgb>/2)(Frame<rgb>)", fadeIn, title)
    .mix("mix(Frame<rgb>/2)(Frame<rgb>)", 0.5, camera)
    .build();

  console.log(`sources: ${sourcesOf(output).map(labelOf).join(", ")}`);
  plan(output, ticks(25))
    .dropWhile(({ tick }) => tick.frame < 1)
    .takeWhile(({ tick }) => tick.frame === 1)
    .forEach(({ node, deadline }) => console.log(`frame 1 needs ${labelOf(node)} by ${deadline} ms`));
  render(plan(output, ticks(25)))
    .take(Number(frames))
    .forEach(({ checksum }, frame) => console.log(`frame ${frame} has checksum ${checksum.toString(16)}`));
  console.log(`buffers in use: ${buffers.get().inUse}`);
}

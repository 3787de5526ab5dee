import { EARLIER, fastest, HAND, OURS } from "./targets.js";

const [WIDTH, ROW, TOP, LEFT] = [490, 22, 52, 140];
const LONGEST_BAR = 200;

/** An SVG with a bar for each row: our time divided by that of the fastest peer. */
export function drawChart(rows) {
  const height = TOP + rows.length * ROW + 12;
  const ratios = rows.map(({ label, times }) => {
    const peers = Object.keys(times).filter((name) => ![OURS, HAND, EARLIER].includes(name));
    const peer = fastest(times, peers);
    return { label, peer, ratio: times[OURS] / times[peer] };
  });
  const unit = Math.round(LONGEST_BAR / Math.max(1, ...ratios.map(({ ratio }) => ratio)));
  const bars = ratios.map(({ label, peer, ratio }, i) => {
    const [y, length] = [TOP + i * ROW, Math.round(ratio * unit)];
    return `
  <text x="${LEFT - 10}" y="${y + 13}" text-anchor="end">${label}</text>
  <rect x="${LEFT}" y="${y + 2}" width="${length}" height="14" fill="${ratio <= 1 ? "#2a7f62" : "#c4622d"}"/>
  <text x="${LEFT + Math.max(length, unit) + 8}" y="${y + 13}">${ratio.toFixed(2)} of ${peer}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#222">
  <rect width="${WIDTH}" height="${height}" fill="#fff"/>
  <text x="12" y="22" font-weight="bold">Our time divided by the fastest peer's. Shorter is better.</text>${bars.join("")}
  <line x1="${LEFT + unit}" x2="${LEFT + unit}" y1="${TOP - 6}" y2="${height - 8}" stroke="#222" stroke-dasharray="3 3"/>
  <text x="${LEFT + unit}" y="${TOP - 10}" text-anchor="middle">1</text>
</svg>
`;
}

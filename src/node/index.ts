export { lines, readLog, type ReadOptions } from "./lines";

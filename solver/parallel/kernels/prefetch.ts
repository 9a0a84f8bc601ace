import { scratch } from './arena';

// WebAssembly has no prefetch instruction. But a loop that only reads keeps many misses in flight,
// where one that branches on what it reads waits for them one by one.

/** Stores what was read where it does no harm, so that the reading is not optimised away. */
export function keepRead(sum: i32): void {
  store<i32>(scratch() - 4, sum);
}

// The shared memory: the compiler's constants, the team's job, a method's own record, one scratch
// area for each thread, and then all that set-up allocates. Only the leading thread allocates.

export const JOB_ADDRESS: usize = 0x8000;
export const METHOD_ADDRESS: usize = 0x9000;
const SCRATCH_ADDRESS: usize = 0x10000;
const SCRATCH_BYTES: usize = 0x400000;

let next: u64 = 0;
/** Memory past this has never been used, so it is still zero and costs nothing until touched. */
let used: u64 = 0;
let scratchAddress: usize = SCRATCH_ADDRESS;

/** This thread's own working memory. */
export function scratch(): usize {
  return scratchAddress;
}

export function takeScratch(thread: i32): void {
  scratchAddress = SCRATCH_ADDRESS + SCRATCH_BYTES * thread;
}

export function clearArena(threads: i32): void {
  next = SCRATCH_ADDRESS + SCRATCH_BYTES * threads;
}

/** Zeroed memory; arrays start on a cache line. Traps when the 4 GiB are spent. */
export function allocate(count: i32, bytesEach: usize): usize {
  const alignment: u64 = count > 1 ? 64 : 16;
  next = (next + alignment - 1) & ~(alignment - 1);
  return allocateNext(u64(count) * bytesEach);
}

/** The same with no gap after the last allocation. */
export function allocateNext(bytes: u64): usize {
  const start = next;
  next += bytes;
  const missingPages = i32((next + 0xffff) >> 16) - memory.size();
  if (missingPages > 0 && memory.grow(max(missingPages, 256)) < 0) unreachable();
  if (start < used) memory.fill(usize(start), 0, usize(min(next, used) - start));
  used = max(used, next);
  return usize(start);
}

export function arenaBytes(): f64 {
  return f64(next);
}

// Arithmetic on four floats at once. A spatial vector takes lanes 1 to 3, as a velocity does in
// (p, u, v, w).

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function times(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

export function plus(a: v128, term: f32): v128 {
  return f32x4.add(a, f32x4.splat(term));
}

/** a · b + c, rounded once where the processor can do that. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.relaxed_madd(a, b, c);
}

/** c − a · b, likewise. */
export function mulSub(a: v128, b: v128, c: v128): v128 {
  return f32x4.relaxed_nmadd(a, b, c);
}

export function square(a: v128): v128 {
  return f32x4.mul(a, a);
}

export function root(a: v128): v128 {
  return f32x4.sqrt(a);
}

export function magnitude(a: v128): v128 {
  return f32x4.abs(a);
}

/** Gives `a` where either is not a number, as does `greater`. */
export function lesser(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function greater(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/** Not a number becomes `low`. */
export function clamp(a: v128, low: v128, high: v128): v128 {
  return lesser(high, greater(low, a));
}

export function sumOfSquares(a: v128, b: v128, c: v128): v128 {
  return mulAdd(a, a, mulAdd(b, b, mul(c, c)));
}

export function lane0(a: v128): f32 {
  return f32x4.extract_lane(a, 0);
}

export function lane1(a: v128): f32 {
  return f32x4.extract_lane(a, 1);
}

export function lane2(a: v128): f32 {
  return f32x4.extract_lane(a, 2);
}

export function lane3(a: v128): f32 {
  return f32x4.extract_lane(a, 3);
}

export function all0(a: v128): v128 {
  return f32x4.shuffle(a, a, 0, 0, 0, 0);
}

export function all1(a: v128): v128 {
  return f32x4.shuffle(a, a, 1, 1, 1, 1);
}

export function all2(a: v128): v128 {
  return f32x4.shuffle(a, a, 2, 2, 2, 2);
}

export function all3(a: v128): v128 {
  return f32x4.shuffle(a, a, 3, 3, 3, 3);
}

export function withLane0(a: v128, value: f32): v128 {
  return f32x4.replace_lane(a, 0, value);
}

/** Lane 0 of `first` and the other lanes of `rest`. */
export function spliced(first: v128, rest: v128): v128 {
  return f32x4.shuffle(first, rest, 0, 5, 6, 7);
}

/** The sum of the four lanes, in each lane. */
export function total(a: v128): v128 {
  const pairs = add(a, f32x4.shuffle(a, a, 2, 3, 0, 1));
  return add(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
}

/** The spatial vector in lanes 1 to 3, with zero in lane 0. */
export function spatial(a: v128): v128 {
  return spliced(splat(0), a);
}

export function dot(a: v128, b: v128): f32 {
  return lane0(total(spatial(mul(a, b))));
}

export function unitVector(axis: i32): v128 {
  return f32x4(0, f32(axis == 0), f32(axis == 1), f32(axis == 2));
}

/** One float from each of four records that lie `stride` bytes apart. */
export function gather(address: usize, stride: usize): v128 {
  let lanes = v128.load32_zero(address);
  lanes = v128.load32_lane(address + stride, lanes, 1);
  lanes = v128.load32_lane(address + 2 * stride, lanes, 2);
  return v128.load32_lane(address + 3 * stride, lanes, 3);
}

/** One lane of each of four vectors. With all four lanes taken, it is quicker than `gather`. */
export function column(a: v128, b: v128, c: v128, d: v128, lane: i32): v128 {
  const ab = lane < 2 ? f32x4.shuffle(a, b, 0, 4, 1, 5) : f32x4.shuffle(a, b, 2, 6, 3, 7);
  const cd = lane < 2 ? f32x4.shuffle(c, d, 0, 4, 1, 5) : f32x4.shuffle(c, d, 2, 6, 3, 7);
  return lane & 1 ? f32x4.shuffle(ab, cd, 2, 3, 6, 7) : f32x4.shuffle(ab, cd, 0, 1, 4, 5);
}

/** The converse of `scatter`: lane `lane` of four vectors that lie `stride` bytes apart. */
export function columnAt(address: usize, stride: usize, lane: i32): v128 {
  const a = v128.load(address);
  const b = v128.load(address + stride);
  return column(a, b, v128.load(address + 2 * stride), v128.load(address + 3 * stride), lane);
}

/** Stores (a, b, c, d) of lane n in the nth of four records that lie `stride` bytes apart. */
export function scatter(address: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(address, f32x4.shuffle(lowAB, lowCD, 0, 1, 4, 5));
  v128.store(address + stride, f32x4.shuffle(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(address + 2 * stride, f32x4.shuffle(highAB, highCD, 0, 1, 4, 5));
  v128.store(address + 3 * stride, f32x4.shuffle(highAB, highCD, 2, 3, 6, 7));
}

export function accumulate(address: usize, value: v128): void {
  v128.store(address, add(v128.load(address), value));
}

// WebAssembly's own scalar min and max spend several instructions on signed zeros and NaN.
export function least(a: f32, b: f32): f32 {
  return lane0(lesser(splat(a), splat(b)));
}

export function most(a: f32, b: f32): f32 {
  return lane0(greater(splat(a), splat(b)));
}

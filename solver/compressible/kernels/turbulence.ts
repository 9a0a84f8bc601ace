import {
  add,
  div,
  columnAt,
  gather,
  greater,
  lesser,
  magnitude,
  mul,
  mulAdd,
  plus,
  root,
  splat,
  square,
  sub,
  sumOfSquares,
  times,
} from '../../parallel/kernels/lanes';
import { viscosities } from './air';
import { RNG_K_EPSILON } from './codes';
import { cellAt, problem, STATE_BYTES, stateAt } from './records';
import { siteOf, slopeOf } from './sites';
import { KARMAN } from './wall-law';

// The models' sources for four cells at a time, one a lane.

/** Per unit volume. A stiffness is what the implicit step adds to its equation's diagonal. */
@unmanaged
export class Sources {
  first: v128;
  firstStiffness: v128;
  second: v128;
  secondStiffness: v128;
  production: v128;
}

/** Float `variable` of the four cells' states; see `STATE_FLOATS`. */
export function values(cell: i32, variable: i32): v128 {
  return variableAt(changetype<usize>(stateAt(cell)), variable);
}

/** The same of any four records that are laid out as states. */
export function variableAt(address: usize, variable: i32): v128 {
  return columnAt(address + 16 * (variable >> 2), STATE_BYTES, variable & 3);
}

function slopes(cell: i32, variable: i32, axis: i32): v128 {
  return variableAt(changetype<usize>(slopeOf(siteOf(cell), axis)), variable);
}

/** 2 SᵢⱼSᵢⱼ − ⅔ (∇·u)² */
function strainSquared(cell: i32): v128 {
  const xx = slopes(cell, 1, 0);
  const yy = slopes(cell, 2, 1);
  const zz = slopes(cell, 3, 2);
  const shear = sumOfSquares(
    add(slopes(cell, 1, 1), slopes(cell, 2, 0)),
    add(slopes(cell, 1, 2), slopes(cell, 3, 0)),
    add(slopes(cell, 2, 2), slopes(cell, 3, 1)),
  );
  return add(shear, times(sumOfSquares(sub(xx, yy), sub(yy, zz), sub(zz, xx)), 2.0 / 3));
}

/** Launder and Spalding's standard k-ε, and Yakhot and Orszag's RNG form. */
export function setKEpsilonSources(sources: Sources, cell: i32, density: v128): void {
  const isRng = problem().turbulence == RNG_K_EPSILON;
  const k = values(cell, 5);
  const epsilon = values(cell, 6);
  const rate = div(epsilon, k);
  const lifetime = div(k, epsilon);
  const strain = strainSquared(cell);
  const etaSquared = mul(strain, square(lifetime));
  // P/ε = Cμ η², with η = S k/ε.
  const gain = times(etaSquared, isRng ? 0.0845 : 0.09);
  let c1 = splat(1.44);
  if (isRng) {
    const eta = lesser(splat(1e6), mul(root(strain), lifetime));
    const excess = mul(eta, sub(splat(1), times(eta, 1.0 / 4.38)));
    c1 = sub(splat(1.42), div(excess, plus(times(mul(eta, square(eta)), 0.012), 1)));
  }
  const c2: f32 = isRng ? 1.68 : 1.92;
  const dissipation = mul(density, epsilon);
  const decay = mul(density, rate);
  sources.production = mul(gain, dissipation);
  sources.first = sub(sources.production, dissipation);
  sources.firstStiffness = mul(decay, plus(gain, 2));
  sources.second = mul(mul(dissipation, rate), plus(mul(c1, gain), -c2));
  sources.secondStiffness = mul(decay, plus(magnitude(mul(c1, gain)), 2 * c2));
}

/** f_v1 of χ = ν̃/ν. */
export function viscousDamping(chi: v128): v128 {
  const cubed = mul(chi, square(chi));
  return div(cubed, plus(cubed, 7.1 * 7.1 * 7.1));
}

/** Spalart and Allmaras (Takahashi, eqs. 6 to 12), with S̃ kept above 0.3 of the vorticity. */
export function setSpalartSources(sources: Sources, cell: i32, density: v128): void {
  const cb1: f32 = 0.1355;
  const cb2: f32 = 0.622;
  const cw1: f32 = cb1 / (KARMAN * KARMAN) + 1.5 * (1 + cb2);
  const working = values(cell, 5);
  const chi = div(mul(density, working), viscosities(values(cell, 4)));
  const fv2 = sub(splat(1), div(chi, plus(mul(chi, viscousDamping(chi)), 1)));
  const vorticity = root(
    sumOfSquares(
      sub(slopes(cell, 1, 1), slopes(cell, 2, 0)),
      sub(slopes(cell, 1, 2), slopes(cell, 3, 0)),
      sub(slopes(cell, 2, 2), slopes(cell, 3, 1)),
    ),
  );
  const distance = gather(changetype<usize>(cellAt(cell)) + 8, 16);
  const wallRate = div(working, square(distance));
  const mixingRate = times(wallRate, 1 / (KARMAN * KARMAN));
  const shear = plus(greater(times(vorticity, 0.3), mulAdd(mixingRate, fv2, vorticity)), 1e-20);
  const r = lesser(splat(2), div(mixingRate, shear));
  const g = mulAdd(splat(0.3), sub(sixthPower(r), r), r);
  const fw = mul(g, inverseSixthRoot(times(plus(sixthPower(g), 64), 1.0 / 65)));
  const growth = times(shear, cb1);
  const decay = times(mul(fw, wallRate), cw1);
  const spread = times(
    sumOfSquares(slopes(cell, 5, 0), slopes(cell, 5, 1), slopes(cell, 5, 2)),
    1.5 * cb2,
  );
  sources.first = mul(density, mulAdd(sub(growth, decay), working, spread));
  // f_w rises about 2.5 times as fast as ν̃, on top of the square.
  sources.firstStiffness = mul(density, add(times(decay, 4), growth));
}

function sixthPower(x: v128): v128 {
  return square(mul(x, square(x)));
}

/** A first guess from the float's exponent, then Newton's method. */
function inverseSixthRoot(x: v128): v128 {
  const bits = sub(splat(1242.5e6), times(f32x4.convert_i32x4_s(x), 1.0 / 6));
  let y = i32x4.trunc_sat_f32x4_s(bits);
  for (let step = 0; step < 4; step++) {
    y = mul(times(y, 1.0 / 6), sub(splat(7), mul(x, sixthPower(y))));
  }
  return y;
}

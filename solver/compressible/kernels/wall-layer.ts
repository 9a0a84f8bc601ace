import {
  add,
  dot,
  lane0,
  lane1,
  lane2,
  least,
  most,
  spatial,
  sub,
  times,
} from '../../parallel/kernels/lanes';
import { densityOf, viscosityOf } from './air';
import { CUT_WALL, FACE_FUNCTION_WALL, SPALART_ALLMARAS } from './codes';
import { flowChange } from './extrapolation';
import { scalarRowAt } from './implicit/level';
import { cellAt, Chunk, LayerCell, layerCellOf, problem, State, stateAt } from './records';
import { balanceOf, siteOf } from './sites';
import { cMu, dragSpeed, eddyRatio, frictionVelocity, KARMAN } from './wall-law';

// The turbulence of the cells nearest to a wall, which the grid cannot resolve.

/** Yao sets ε below this y⁺. */
const YAO_LAYER_TOP: f32 = 300;
/** Chieng and Launder's y_v √k/ν, the edge of the viscous sublayer. */
const SUBLAYER_REYNOLDS: f32 = 20;
/** Eq. 3's blend is centred this many cells from the wall, and is this many wide. */
const BLEND_HEIGHT: f32 = 2;
const BLEND_WIDTH: f32 = 0.5;
/** A diagonal so large that the implicit step leaves the unknown as it is. */
const HELD: f32 = 1e30;

export function tangential(velocity: v128, normal: v128): v128 {
  return spatial(sub(velocity, times(normal, dot(velocity, normal))));
}

function speedOf(layer: LayerCell): f32 {
  const along = tangential(stateAt(layer.cell).flow, layer.normal);
  return sqrt<f32>(dot(along, along));
}

function frictionOf(layer: LayerCell, viscosity: f32): f32 {
  const k = lane1(stateAt(layer.cell).scalars);
  const speed = problem().turbulence == SPALART_ALLMARAS ? speedOf(layer) : f32(0);
  return frictionVelocity(speed, layer.height, layer.linearHeight, viscosity, k);
}

/** Whether the wall law sets this cell's ε or ν̃. */
function isHeld(layer: LayerCell, friction: f32, viscosity: f32): bool {
  if (problem().wall == CUT_WALL)
    return (
      problem().turbulence != SPALART_ALLMARAS ||
      layer.touchesWall ||
      layer.height < layer.linearHeight
    );
  if (problem().turbulence == SPALART_ALLMARAS)
    return problem().wall != FACE_FUNCTION_WALL && layer.touchesWall;
  return layer.touchesWall || friction * layer.height < YAO_LAYER_TOP * viscosity;
}

/** Replaces the model's sources in the layer, after they have been set for all cells. */
export function setLayerSources(chunk: Chunk): void {
  const isSpalart = problem().turbulence == SPALART_ALLMARAS;
  for (let index = 0; index < chunk.layerCount; index++) {
    const layer = layerCellOf(chunk, index);
    const row = scalarRowAt(layer.cell);
    if (isSpalart) {
      if (isHeld(layer, 0, 0)) row.diagonal = f32x4.replace_lane(row.diagonal, 1, HELD);
      continue;
    }
    // Above the first cells, the grid's own shear makes the turbulence, so a thin layer stays thin.
    if (problem().wall == CUT_WALL && !layer.touchesWall && layer.height > layer.linearHeight) {
      row.diagonal = f32x4.replace_lane(row.diagonal, 2, HELD);
      continue;
    }
    const state = stateAt(layer.cell);
    const density = densityOf(state);
    const viscosity = viscosityOf(state) / density;
    const friction = frictionOf(layer, viscosity);
    if (!isHeld(layer, friction, viscosity)) continue;
    row.diagonal = f32x4.replace_lane(row.diagonal, 2, HELD);
    const balance = balanceOf(siteOf(layer.cell));
    const stress = layer.touchesWall
      ? balance.rest.wallStress
      : speedOf(layer) * dragSpeed(friction, layer.height, layer.linearHeight, viscosity);
    const bulk = balance.rest.production / density;
    const gain =
      problem().wall == CUT_WALL
        ? linearLayerProduction(layer, stress, friction, viscosity) - bulk
        : cellAverageGain(layer, stress, friction, viscosity, bulk);
    row.right = add(row.right, f32x4(0, gain * density * cellAt(layer.cell).volume, 0, 0));
  }
}

/** τ · du/dy of the log law, at the top of the linear part. `stress` is τw/ρ. */
function linearLayerProduction(layer: LayerCell, stress: f32, friction: f32, viscosity: f32): f32 {
  const height = most(layer.height, layer.linearHeight);
  return (stress * stress) / (KARMAN * friction * height + viscosity);
}

/** What Chieng and Launder's cell averages (Yao, eqs. 3 to 6) add to the model's P − ε. */
function cellAverageGain(
  layer: LayerCell,
  stress: f32,
  friction: f32,
  viscosity: f32,
  bulk: f32,
): f32 {
  const scalars = stateAt(layer.cell).scalars;
  const k = lane1(scalars);
  const size = cellAt(layer.cell).size;
  const bottom: f32 = layer.touchesWall ? 0 : most(layer.height - size / 2, 0);
  const top = layer.height + size / 2;
  const sublayer = (SUBLAYER_REYNOLDS * viscosity) / sqrt<f32>(k);
  const logSpan = most(Mathf.log(top / most(bottom, sublayer)), 0) / (KARMAN * (top - bottom));
  const viscousShare = most(least(sublayer, top) - bottom, 0) / (top - bottom);
  const viscousDepth = least(sublayer, top);
  const production = (stress * stress * logSpan) / friction;
  const dissipation =
    (viscousShare * 2 * viscosity * k) / (viscousDepth * viscousDepth) +
    friction * friction * friction * logSpan;
  const blend: f32 = 0.5 + 0.5 * Mathf.tanh((layer.height / size - BLEND_HEIGHT) / BLEND_WIDTH);
  return (1 - blend) * (production - bulk) - (dissipation - lane2(scalars));
}

/** Sets ε or ν̃, and the eddy viscosity, after the cells have been updated. */
export function holdLayer(chunk: Chunk): void {
  for (let index = 0; index < chunk.layerCount; index++) {
    const layer = layerCellOf(chunk, index);
    const state = stateAt(layer.cell);
    const density = densityOf(state);
    const molecular = viscosityOf(state);
    const viscosity = molecular / density;
    const friction = frictionOf(layer, viscosity);
    if (!isHeld(layer, friction, viscosity)) continue;
    const height = most(layer.height, layer.linearHeight);
    const effective = molecular * (1 + eddyRatio((friction * height) / viscosity));
    const temperature = lane0(state.scalars);
    if (problem().turbulence == SPALART_ALLMARAS) {
      const working = most(KARMAN * friction * layer.height, 1e-3 * viscosity);
      state.scalars = f32x4(temperature, working, density * working, effective);
      continue;
    }
    const k = lane1(state.scalars);
    const logLayer = (cMu() * k * k) / (KARMAN * friction * height);
    const dissipation = most(logLayer, (2 * viscosity * k) / (height * height));
    state.scalars = f32x4(temperature, k, dissipation, effective);
  }
}

/** The wall law's normal slope of the tangential velocity, less that of the site's gradient. */
export function wallLawCorrection(site: State, layer: LayerCell): v128 {
  const normal = layer.normal;
  const viscosity = viscosityOf(site) / densityOf(site);
  const friction = frictionOf(layer, viscosity);
  const total = viscosity * (1 + eddyRatio((friction * layer.height) / viscosity));
  const rate = dragSpeed(friction, layer.height, 0, viscosity) / total;
  return tangential(sub(times(site.flow, rate), flowChange(site, normal)), normal);
}

import { formatComputed } from "../model/digits.js";
import type { Fit } from "../model/analysis/statistics.js";

/** Rounding in the sums leaves a slope or an intercept of 0 at about this share of the values. */
const NOISE = 1e-9;

const tidy = (value: number, scale: number): number =>
  Math.abs(value) < NOISE * Math.abs(scale) ? 0 : value;

/** Such as `y = -0.5 t + 80, R² = 0.98`. The fit's x is `origin` at 0, and `length` of it make one of `variable`. */
export function describeFit(fit: Fit, variable: string, origin = 0, length = 1): string {
  const slope = tidy(fit.slope * length, NOISE * fit.meanY);
  const intercept = tidy(fit.meanY - fit.slope * (fit.meanX - origin), fit.meanY);
  const equation = `y = ${formatComputed(slope)} ${variable} ${intercept < 0 ? "−" : "+"} ${formatComputed(Math.abs(intercept), fit.spread)}`;
  const { determination } = fit;
  return Number.isFinite(determination)
    ? `${equation}, R²\u00a0=\u00a0${Number(determination.toFixed(3))}`
    : equation;
}

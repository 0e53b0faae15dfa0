// Numbers and times as a reader wants them.

export function formatNumber(value) {
  if (value === null) return "–";
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "∞");
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** With a steady number of decimals, so that a gauge does not flicker. */
export function formatMeasure(value, unit) {
  if (value === null) return "–";
  const digits = Math.abs(value) < 1e4 ? value.toFixed(1).replace(/^-(0\.0)$/, "$1") : formatNumber(value);
  return `${digits} ${unit}`;
}

export function formatTime(seconds, decimals = 2) {
  const rounded = Number(seconds.toFixed(decimals));
  const rest = (rounded % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0");
  return `${Math.floor(rounded / 60)}:${rest}`;
}

// The numbers in the heading and over the replay, and what the report leaves out.
import { byId, showPairs } from "./dom.js";
import { formatMeasure, formatTime } from "./format.js";
import { extent } from "./maths.js";

export function showSummary(flight, ship) {
  const peak = (series) => extent(series.values)?.[1] ?? null;
  const pairs = [["Duration", formatTime(flight.seconds(flight.frames), 1)]];
  if (ship) {
    const kept = ship.parts.filter((part) => part.lost === Infinity).length;
    if (ship.altitude) pairs.push(["Highest", formatMeasure(peak(ship.altitude), "m")]);
    if (ship.speed) pairs.push(["Top speed", formatMeasure(peak(ship.speed), "m/s")]);
    if (ship.fuel) pairs.push(["Fuel left", `${Math.round(100 * ship.fuelShare(flight.frames))}%`]);
    pairs.push(["Parts left", `${kept} of ${ship.parts.length}`]);
  }
  showPairs(byId("summary"), pairs);
}

export function showGauges(ship, frame) {
  const gauges = [["Altitude", ship?.altitude, "m"], ["Speed", ship?.speed, "m/s"], ["Fuel", ship?.fuel, "kg"]];
  const pairs = gauges.filter(([, series]) => series).map(([name, series, unit]) => [name, formatMeasure(series.at(frame), unit)]);
  showPairs(byId("gauges"), pairs);
}

export function showNotes({ stride, omittedEvents, omittedSeries }) {
  byId("notes").textContent = [
    stride > 1 && `To keep this page small, samples are thinned: of every ${stride} frames, the last value and the peaks are kept, and a value marked ≈ is estimated from them. --csv writes every frame.`,
    omittedSeries > 0 && `${omittedSeries} series of single parts are left out; --csv has them.`,
    omittedEvents > 0 && `${omittedEvents} messages and events are left out, from the busiest moments.`,
  ].filter(Boolean).join(" ");
}

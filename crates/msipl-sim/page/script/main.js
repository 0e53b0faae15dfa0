// Puts the page together.
import { byId } from "./dom.js";
import { showGauges, showNotes, showSummary } from "./figures.js";
import { readFlight } from "./flight.js";
import { createJournal } from "./journal.js";
import { Player } from "./player.js";
import { Plots } from "./plots.js";
import { createScene } from "./scene.js";

function start(flight) {
  let ship;
  const seek = (frame) => player.seek(frame);
  const drawScene = createScene(byId("scene"), flight);
  const showJournal = createJournal(flight, seek);
  const plots = new Plots(byId("plots"), flight, seek);
  const player = new Player(flight, ({ frame, zoom, isOverview }) => {
    drawScene({ frame, ship, zoom, isOverview });
    showGauges(ship, frame);
    showJournal(frame);
    plots.show(frame);
  });

  const chooser = byId("ship");
  const choose = () => {
    ship = flight.ships[chooser.selectedIndex];
    showSummary(flight, ship);
    plots.choose(ship);
    player.refresh();
  };
  chooser.append(...flight.ships.map(({ name }) => new Option(name)));
  // A ship with a script is likelier to be the story than a rock or a station.
  chooser.selectedIndex = Math.max(0, flight.ships.findIndex(({ parts }) => parts.some((part) => part.budget)));
  chooser.addEventListener("change", choose);
  byId("chooser").hidden = flight.ships.length < 2;
  byId("title").textContent = flight.title;
  showNotes(flight);
  choose();

  const linked = /^#frame=(\d+)$/.exec(location.hash);
  if (linked) player.seek(Number(linked[1]));
  else player.play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
}

start(readFlight(byId("flight").textContent, byId("events").textContent));

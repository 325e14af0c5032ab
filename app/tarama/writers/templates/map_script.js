(function (chart, areas, districts, drawn) {
  var LABELLED = 30, LABEL_SIZE = 26;
  var HEADINGS = {{ [text("rank"), text("possible_ranks"), measure, text("interval"), text("unknown_share"), text("buildings"), text("coverage")] | tojson }};
  var TOOLTIP = { sticky: true, direction: "top", offset: [0, -12], opacity: 1 };
  var find = document.querySelector.bind(document);
  var rows = Array.from(find(".ranked tbody").rows);
  var labels = L.layerGroup().addTo(chart);
  var markers = [], outline = L.polygon([], { color: "#14212e", weight: 3, fill: false, interactive: false });
  var layer, squares, opened;

  function add(parent, tag, text) {
    return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text || "" }));
  }

  function tip(name, remark, headings, facts) {
    var box = Object.assign(document.createElement("div"), { className: "tip" });
    add(box, "b", name);
    box.append(remark);
    var list = add(box, "dl");
    facts.forEach(function (fact, place) {
      if (fact !== null) { add(list, "dt", headings[place]); add(list, "dd", fact); }
    });
    return box;
  }

  function areaTip(area) {
    var place = area.feature.id, row = rows[place];
    var box = tip(row.querySelector("button").textContent, " (" + row.dataset.id + ")", HEADINGS, drawn.facts[place]);
    if (row.dataset.district) box.insertBefore(add(box, "p", {{ text("district") | tojson }} + ": " + row.dataset.district), box.querySelector("dl"));
    if (!drawn.ranks[place]) add(box, "p", {{ text("too_few", count=ranking.min_buildings) | tojson }});
    return box;
  }

  // Slide sideways rather than leave the map, and turn under the pointer near its top.
  function keepOnMap(event) {
    var tooltip = event.target.getTooltip().getElement();
    if (!tooltip || !event.target.isTooltipOpen()) return;
    tooltip.style.translate = "";
    var box = tooltip.getBoundingClientRect();
    var frame = chart.getContainer().getBoundingClientRect();
    var x = Math.max(frame.left + 6 - box.left, 0) + Math.min(frame.right - 6 - box.right, 0);
    tooltip.style.translate = x + "px " + (box.top < frame.top ? Math.min(box.height + 40, frame.bottom - box.bottom) : 0) + "px";
  }

  function styleOf(feature) {
    if (layer === "buildings") return { fillColor: "#ffffff", fillOpacity: 1, color: "#b4bdc7", weight: 1 };
    var fill = drawn.fills[layer][feature.id];
    var weight = rows.length > 200 && chart.getZoom() < 12 ? 0.4 : 1;
    return { fillColor: fill || "url(#too-few)", fillOpacity: 1, color: fill ? "#ffffff" : "#9aa5b1", weight: weight };
  }

  // On a canvas, and only once asked for: there may be thousands.
  function makeSquares() {
    var canvas = L.canvas({ pane: "squares" }), size = drawn.squares.size;
    chart.createPane("squares").style.zIndex = 410;
    var group = L.featureGroup(drawn.squares.cells.map(function (cell) {
      var corners = [0, 1].map(function (step) { return [(cell[1] + step) * size[1], (cell[0] + step) * size[0]]; });
      return L.rectangle(corners, { renderer: canvas, stroke: false, fillOpacity: 1, fillColor: drawn.squares.colours[cell[4]], cell: cell });
    }));
    return group.on("tooltipopen mousemove", keepOnMap).on("remove", function () { canvas.remove(); }).bindTooltip(function (square) {
      var facts = square.options.cell.slice(2, 4).map(function (value) {
        return value.toLocaleString(document.documentElement.lang).replace("-", "−");
      });
      return tip({{ text("square") | tojson }}, "", {{ [text("buildings"), text("column_mean")] | tojson }}, facts);
    }, TOOLTIP);
  }

  function showLayer(name) {
    layer = name;
    areas.setStyle(styleOf);
    find(".key > div").replaceChildren(find("#key-" + name).content.cloneNode(true));
    if (name === "buildings") (squares = squares || makeSquares()).addTo(chart);
    else if (squares) squares.remove();
  }

  // A number gives way to an earlier one, until the map is zoomed in far enough for both.
  function placeLabels() {
    var taken = [];
    markers.forEach(function (marker) {
      var point = chart.project(marker.getLatLng());
      var isFree = taken.every(function (other) { return other.distanceTo(point) > LABEL_SIZE; });
      if (isFree) taken.push(point);
      labels[isFree ? "addLayer" : "removeLayer"](marker);
    });
  }

  function showWhole() {
    if (opened) chart.closeTooltip(opened);
    chart.fitBounds(drawn.whole, { padding: [28, 28], animate: false });
  }

  function showArea(area) {
    var inside = drawn.inside[area.feature.id];
    // A little below the middle, to leave room for the tooltip.
    chart.setView(inside, chart.getBoundsZoom(area.getBounds(), false, chart.getSize().multiplyBy(0.45)), { animate: false });
    chart.panBy([0, -30], { animate: false });
    area.openTooltip(inside);
  }

  // İSTANBUL, Istanbul and ıstanbul are one word, as in tarama.core.turkish.
  function fold(text) {
    return text.replace(/ı/g, "i").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  }

  function search(query) {
    var wanted = fold(query).split(/\s+/);
    rows.forEach(function (row) {
      var text = fold([row.cells[1].textContent, row.dataset.district, row.dataset.id].join(" "));
      row.hidden = !wanted.every(function (word) { return text.includes(word); });
    });
    find(".no-match").hidden = rows.some(function (row) { return !row.hidden; });
  }

  areas.eachLayer(function (area) {
    var place = area.feature.id, rank = drawn.ranks[place];
    area.bindTooltip(areaTip, TOOLTIP).on("tooltipopen mousemove", keepOnMap);
    area.on("tooltipopen", function () { outline.setLatLngs(area.getLatLngs()).addTo(chart); });
    rows[place].querySelector("button").addEventListener("click", function () { showArea(area); });
    if (rank && place < LABELLED) {
      // A ring in the area's colour, for regions so wide that the number covers the area.
      var html = '<span style="border-color: ' + drawn.fills.priority[place] + '">' + rank + "</span>";
      var icon = L.divIcon({ className: "rank-label", html: html, iconSize: [LABEL_SIZE, LABEL_SIZE] });
      markers[place] = L.marker(drawn.inside[place], { icon: icon, keyboard: false }).on("click", function () { showArea(area); });
    }
  });
  chart.on("tooltipopen", function (event) {
    if (opened && opened !== event.tooltip) chart.closeTooltip(opened);
    opened = event.tooltip;
  });
  chart.on("tooltipclose", function () { outline.remove(); });

  districts.setStyle({ color: "#14212e", weight: 1, opacity: 0.7 });
  L.control.scale({ imperial: false }).addTo(chart);
  chart.attributionControl.setPrefix("Leaflet");
  showWhole();
  showLayer("priority");
  placeLabels();
  chart.on("zoomend", function () { areas.setStyle(styleOf); placeLabels(); });
  find(".whole").addEventListener("click", showWhole);
  find("[type=search]").addEventListener("input", function (event) { search(event.target.value); });
  find(".layers").addEventListener("change", function (event) { showLayer(event.target.value); });
  find(".overlays").addEventListener("change", function (event) {
    chart[event.target.checked ? "addLayer" : "removeLayer"](event.target.name === "ranks" ? labels : districts);
  });
})({{ chart }}, {{ areas }}, {{ districts }}, {{ drawn | tojson }});

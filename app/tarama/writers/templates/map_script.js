(function (chart, areas) {
  // More numbers than these would hide a city's small areas.
  var LABELLED = chart.getSize().x < 600 ? 10 : 20;

  function closeTooltips() {
    areas.eachLayer(function (area) { area.closeTooltip(); });
  }

  function showWhole() {
    closeTooltips();
    chart.fitBounds({{ whole | tojson }}, { padding: [28, 28], animate: false });
  }

  function showArea(area) {
    var size = chart.getSize();
    var inside = area.feature.properties.inside;
    closeTooltips();
    // A little below the middle, to leave room for the tooltip.
    chart.setView(inside, chart.getBoundsZoom(area.getBounds(), false, size.multiplyBy(0.45)), { animate: false });
    chart.panBy([0, -30], { animate: false });
    area.openTooltip(inside);
  }

  L.control.scale({ imperial: false }).addTo(chart);
  chart.attributionControl.setPrefix("Leaflet");
  showWhole();
  document.querySelector(".whole").addEventListener("click", showWhole);

  areas.eachLayer(function (area) {
    var about = area.feature.properties;
    area.bindTooltip(about.tooltip, { sticky: true, direction: "top", offset: [0, -12], opacity: 1 });
    area.on("mouseover", function () {
      areas.eachLayer(function (other) { if (other !== area) other.closeTooltip(); });
    });
    // Slide sideways rather than leave the map, and turn under the pointer near its top.
    area.on("tooltipopen mousemove", function () {
      var tip = area.getTooltip().getElement();
      if (!tip || !area.isTooltipOpen()) return;
      tip.style.translate = "";
      var box = tip.getBoundingClientRect();
      var frame = chart.getContainer().getBoundingClientRect();
      var x = Math.max(frame.left + 6 - box.left, 0) + Math.min(frame.right - 6 - box.right, 0);
      tip.style.translate = x + "px " + (box.top < frame.top ? box.height + 40 : 0) + "px";
    });

    if (about.rank && about.rank <= LABELLED) {
      // A ring in the area's colour, for regions so wide that the number covers the area.
      var html = '<span style="border-color: ' + about.fill + '">' + about.rank + "</span>";
      var icon = L.divIcon({ className: "rank-label", html: html, iconSize: [28, 28] });
      L.marker(about.inside, { icon: icon, keyboard: false, zIndexOffset: -100 * about.rank })
        .on("click", function () { showArea(area); })
        .addTo(chart);
    }
    var button = document.querySelector('[data-place="' + area.feature.id + '"]');
    if (button) button.addEventListener("click", function () { showArea(area); });
  });
})({{ chart }}, {{ layer }});

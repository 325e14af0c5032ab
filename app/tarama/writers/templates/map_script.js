{{ layer }}.eachLayer(function (area) {
  var rank = area.feature.properties.rank;
  // Past twenty, numbers would hide a city's small areas.
  if (rank && rank <= 20) {
    var icon = L.divIcon({ className: "rank-label", html: String(rank), iconSize: [22, 22] });
    L.marker(area.getCenter(), { icon: icon, interactive: false, keyboard: false, zIndexOffset: -100 * rank }).addTo({{ chart }});
  }
  var button = document.querySelector('[data-place="' + area.feature.id + '"]');
  if (button) {
    button.addEventListener("click", function () {
      {{ layer }}.eachLayer(function (other) { other.closeTooltip(); });
      {{ chart }}.fitBounds(area.getBounds(), { padding: [120, 120], animate: false });
      area.openTooltip(area.getCenter());
    });
  }
});

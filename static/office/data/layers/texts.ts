import { translator } from "../../../shared/language";

export const t = translator({
  title: ["Harita katmanları", "Map layers"],
  intro: [
    "GeoJSON, GeoPackage, KML/KMZ, zipli shapefile ya da geodatabase yükleyin; koordinat sistemi dönüştürülür. Bina sayıları ve tehlike ızgarası CSV ya da Excel olabilir.",
    "GeoJSON, GeoPackage, KML/KMZ, or a zipped shapefile or geodatabase, in any coordinate system. Counts and the grid come as CSV or Excel.",
  ],

  areas: ["Mahalle sınırları", "Boundaries"],
  areas_about: ["Sıralanacak mahalleler. Buradan başlayın.", "The neighbourhoods to rank. Start here."],
  areas_size: ["{count} mahalle", "Neighbourhoods: {count}"],
  counts: ["Bina sayıları", "Building counts"],
  counts_about: [
    "Mahalle başına toplam bina. Ne kadarının tarandığını gösterir.",
    "Buildings per neighbourhood, to show how much is surveyed.",
  ],
  counts_size: ["{areas} mahalleden {count} tanesinde", "For {count} of {areas} neighbourhoods"],
  footprints: ["Bina oturumları", "Footprints"],
  footprints_about: [
    "Haritada bina seçmek ve örneklem çekmek için.",
    "For picking a building on the map, and for samples.",
  ],
  footprints_size: ["{count} bina", "Buildings: {count}"],
  soil: ["Zemin sınıfları", "Soil classes"],
  soil_about: ["ZA–ZF ya da Z1–Z4 çokgenleri.", "Polygons of ZA–ZF or Z1–Z4."],
  soil_size: ["{count} çokgen", "Polygons: {count}"],
  zones: ["Deprem bölgeleri", "Seismic zones"],
  zones_about: ["2013 esasları için 1–4. derece çokgenleri.", "Polygons of zones 1–4, for 2013."],
  zones_size: ["{count} çokgen", "Polygons: {count}"],
  hazard: ["Tehlike ızgarası", "Hazard grid"],
  hazard_about: ["2019 esasları için DD-2 düzeyinde Ss.", "Ss at DD-2, for 2019."],
  hazard_size: ["{count} nokta", "Nodes: {count}"],
  basemap: ["Altlık harita", "Basemap"],
  basemap_about: ["Çevrimdışı da çalışan bir PMTiles dosyası.", "A PMTiles file, which works offline too."],
  basemap_size: ["{megabytes} MB", "{megabytes} MB"],
  unused: ["{edition} esaslarında kullanılmaz", "not used by edition {edition}"],

  load: ["Yükle", "Load"],
  replace: ["Değiştir", "Replace"],
  remove: ["Kaldır", "Remove"],
  removeNamed: ["Kaldır: {layer}", "Remove: {layer}"],
  removeTitle: ["{layer} kaldırılsın mı?", "Remove the layer “{layer}”?"],
  removeDetail: [
    "Bina kayıtları kalır; puanlar ve sıralama kalan katmanlara göre hesaplanır.",
    "The surveys stay. Scores and the ranking follow the layers that are left.",
  ],
  removeAreasDetail: [
    "Mahalleler, bina sayıları ve tehlike değerleriyle birlikte silinir. Bina kayıtları kalır.",
    "The neighbourhoods go, with their building counts and hazard. The surveys stay.",
  ],
  replaceDetail: [
    "Bu dosya şimdiki katmanın yerini alır. Bina kayıtları kalır.",
    "This file replaces the present layer. The surveys stay.",
  ],
  replaceCountsDetail: [
    "Bu dosyayla eşleşen mahallelerin bina sayısı değişir; diğerleri kalır.",
    "Neighbourhoods that this file matches take its counts. The others keep theirs.",
  ],
  sending: ["Yükleniyor: %{percent}", "Uploading: {percent}%"],
  working: ["Okunuyor ve kaydediliyor…", "Reading and storing…"],
  loaded: ["{file} yüklendi.", "{file} is loaded."],
  readAgain: ["Başka ayarlarla yükle", "Load with other settings"],

  automatic: ["Otomatik", "Automatic"],
  fromFile: ["Dosyadaki", "As in the file"],
  crs: ["Koordinat sistemi", "Coordinate system"],
  layer: ["Katman", "Layer"],
  id_field: ["Kimlik alanı", "Id field"],
  name_field: ["Ad alanı", "Name field"],
  district_field: ["İlçe alanı", "District field"],
  count_field: ["Sayı sütunu", "Count column"],
  field: ["Değer alanı", "Value field"],

  unmatchedRows: ["Mahallesi bulunamayan satırlar ({count})", "Rows that match no neighbourhood ({count})"],
  unmatchedAreas: ["Satırı bulunamayan mahalleler ({count})", "Neighbourhoods that match no row ({count})"],
  row: ["{row}. satır", "row {row}"],
  id: ["kimlik {id}", "id {id}"],
});

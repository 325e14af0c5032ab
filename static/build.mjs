import { cpSync, mkdirSync } from "node:fs";
const out = process.argv[2];
mkdirSync(`${out}/leaflet`, {recursive:true});
for (const f of ["leaflet.js","leaflet.css"]) cpSync(`node_modules/leaflet/dist/${f}`, `${out}/leaflet/${f}`);

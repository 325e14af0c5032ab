// Whatever the camera gives becomes a small, upright JPEG with no metadata.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { translator } from "../../shared/language";
import type { Photo } from "../storage/photos";

const PHOTO_PIXELS = 1600;
const THUMBNAIL_PIXELS = 240;

const t = translator({
  unreadable: [
    "Bu dosya fotoğraf olarak açılamadı. Kamerayla yeniden çekin ya da bir JPEG seçin.",
    "This file cannot be opened as a photo. Take it again with the camera, or choose a JPEG.",
  ],
});

export async function preparePhoto(file: File): Promise<Photo> {
  // An <img> applies the EXIF rotation in every browser, and reads HEIC wherever the camera makes it.
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await new Promise((loaded, failed) => Object.assign(image, { onload: loaded, onerror: failed }));
    const bytes = await shrink(image, PHOTO_PIXELS);
    const thumbnail = await shrink(image, THUMBNAIL_PIXELS);
    // Not crypto.subtle, which a page on plain HTTP lacks.
    return { bytes, thumbnail, sha256: bytesToHex(sha256(new Uint8Array(bytes))) };
  } catch (cause) {
    throw new Error(t("unreadable"), { cause });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function shrink(image: HTMLImageElement, longest: number): Promise<ArrayBuffer> {
  const scale = Math.min(1, longest / Math.max(image.naturalWidth, image.naturalHeight));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(image.naturalWidth * scale));
  canvas.height = Math.max(1, Math.round(image.naturalHeight * scale));
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  const jpeg = await new Promise<Blob | null>((made) => canvas.toBlob(made, "image/jpeg", 0.8));
  // iOS counts a canvas's memory until its size is zero.
  canvas.width = 0;
  return (jpeg as Blob).arrayBuffer();
}

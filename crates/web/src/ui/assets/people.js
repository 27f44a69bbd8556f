// Sending a person's photo, and selecting people in the list.

import { find, on } from "./page.js";

/** The longer side of a photo that is sent, in pixels. */
const PHOTO_SIDE = 400;

/**
 * Makes a small JPEG of any picture that the browser can read. It is upright, and has none of the camera's
 * metadata, such as the place.
 * @param {File} file
 * @returns {Promise<Blob | null>}
 */
async function shrink(file) {
  const [picture, canvas] = [await createImageBitmap(file), document.createElement("canvas")];
  const scale = Math.min(1, PHOTO_SIDE / Math.max(picture.width, picture.height));
  canvas.width = Math.ceil(picture.width * scale);
  canvas.height = Math.ceil(picture.height * scale);
  const context = canvas.getContext("2d");
  if (!context) return null;
  Object.assign(context, { fillStyle: "white", imageSmoothingQuality: "high" });
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return new Promise((done) => canvas.toBlob(done, "image/jpeg", 0.8));
}

on("change", "#photo-file", async (field) => {
  if (!(field instanceof HTMLInputElement) || !field.files?.[0]) return;
  // A file that is no picture is sent as it is, so that the server says what is wrong.
  const small = await shrink(field.files[0]).catch(() => null);
  if (small) {
    const files = new DataTransfer();
    files.items.add(new File([small], "photo.jpg"));
    field.files = files.files;
  }
  field.form?.requestSubmit();
  field.value = "";
});

const chooser = find("#chosen", HTMLFormElement);
/** @type {Set<string>} The people who are ticked. They stay so while the user searches for others. */
const chosen = new Set();

function showChosen() {
  for (const box of chooser?.elements ?? []) {
    if (box instanceof HTMLInputElement) box.checked = chosen.has(box.value);
  }
  find("#chosen output", HTMLElement)?.replaceChildren(chosen.size > 0 ? `(${chosen.size})` : "");
}

on("change", "[form=chosen]", (box) => {
  if (!(box instanceof HTMLInputElement)) return;
  if (box.checked) chosen.add(box.value);
  else chosen.delete(box.value);
  showChosen();
});
if (chooser) {
  const results = document.getElementById("results") ?? chooser;
  new MutationObserver(showChosen).observe(results, { childList: true, subtree: true });
  chooser.addEventListener("formdata", ({ formData }) => {
    formData.delete("who");
    for (const number of chosen) formData.append("who", number);
  });
}

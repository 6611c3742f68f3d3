// Files on the page: taking and saving them.
"use strict";

/**
 * As text where that keeps every byte, so that a saved week can be read.
 * @param {File} file
 * @returns {Promise<BookFile>}
 */
async function readFile(file) {
  const limit = await fileLimit();
  if (file.size > limit.upload) {
    throw new Fault({ message: limit.refusal });
  }
  const bytes = new Uint8Array(
    await file.arrayBuffer().catch(() => {
      throw new Fault({ message: "This cannot be opened as a file. Choose a CSV file or a workbook." });
    }),
  );
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    if (!bytes.includes(0)) {
      return { name: file.name, text };
    }
  } catch {
    // It is a workbook, or text in another encoding.
  }
  let letters = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    letters += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return { name: file.name, base64: btoa(letters) };
}

/** @param {BookFile} file */
function saveFile({ name, text, base64 = "" }) {
  const link = make("a", "");
  const content = text ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** The file of a flag. Settings bring only its name, and the user must then choose it. */
class FileChoice {
  /** @param {string} label */
  constructor(label) {
    /** @type {BookFile | null} */
    this.file = null;
    this.name = "";
    this.label = label;
    const picker = withAttributes(make("input", ""), { type: "file", hidden: "" });
    const change = (/** @type {BookFile | null} */ file) => {
      this.set(file ? file.name : "", file);
      announce(this.element);
    };
    this.button = makeButton("", label, () => picker.click());
    this.forget = makeButton("link", "Forget it", () => change(null));
    this.element = make("span", "file-choice", this.button, this.forget, picker);
    this.set("");
    picker.addEventListener("input", (event) => event.stopPropagation());
    picker.addEventListener("change", (event) => {
      event.stopPropagation();
      const file = picker.files?.[0];
      picker.value = "";
      if (file) {
        readFile(file).then(change, ({ message }) => showErrorAt(message, this.button));
      }
    });
  }

  /**
   * @param {string} name
   * @param {BookFile | null} file
   */
  set(name, file = null) {
    this.name = file ? file.name : name.replace(/^.*[/\\]/, "");
    this.file = file;
    this.forget.hidden = !name;
    this.button.replaceChildren(...(name ? [file ? "" : "Choose ", userText(this.name)] : [this.label]));
  }

  /**
   * Puts the file among the lists, and gives its key there.
   * @param {Record<string, BookFile>} lists
   */
  addTo(lists) {
    let key = this.name;
    while (this.file && key in lists && lists[key] !== this.file) {
      key = `_${key}`;
    }
    if (this.file) {
      lists[key] = this.file;
    }
    return key;
  }

  /**
   * @param {string} key
   * @param {Record<string, BookFile>} lists
   */
  takeFrom(key, lists) {
    this.set(key, Object.keys(lists).includes(key) ? lists[key] : null);
  }
}

/** @param {(file: File) => void} onFile */
function listenForFiles(onFile) {
  const picker = inputById("file");
  const take = (/** @type {FileList | null} */ files) => {
    if (files && files.length > 1) {
      showError("Drop one file at a time.", byId("book-error"));
    } else if (files && files.length === 1) {
      onFile(files[0]);
    }
  };
  byId("choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    take(picker.files);
    picker.value = "";
  });
  // Anywhere on the page: a near miss would have the browser leave it for the file.
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (event.dataTransfer && event.dataTransfer.types.includes("Files")) {
        event.preventDefault();
        byId("drop").classList.toggle("over", type === "dragover");
        take(type === "drop" ? event.dataTransfer.files : null);
      }
    });
  }
}

// Files on the page: taking, sending and saving them.
"use strict";

/**
 * @param {"books" | "tables"} shelf
 * @param {File} file
 * @returns {Promise<string>} Its key on the server.
 */
async function upload(shelf, file) {
  const limits = await requestJson("limits");
  if (file.size > limits.upload) {
    throw new Fault({ message: limits.refusal });
  }
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Fault({ message: "This cannot be opened as a file. Choose a CSV file or a workbook." });
    });
  const { book, table } = await requestJson(`${shelf}?name=${encodeURIComponent(file.name)}`, file);
  return book || table;
}

/** @type {WeakMap<File, Promise<string>>} */
const sentTables = new WeakMap();

/**
 * The same file keeps its key, so that the server knows an unchanged problem.
 * @param {File} file
 */
function tableKey(file) {
  const key = sentTables.get(file) || upload("tables", file);
  sentTables.set(file, key);
  key.catch(() => sentTables.delete(file));
  return key;
}

/**
 * @param {Blob} content
 * @param {string} name
 */
function saveFile(content, name) {
  const link = make("a", "");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** The second file of a rule. Settings bring only its name, and the user must then choose it. */
class FileChoice {
  /** @param {string} label */
  constructor(label) {
    /** @type {File | null} */
    this.file = null;
    this.name = "";
    this.label = label;
    this.picker = make("input", "");
    this.picker.type = "file";
    this.picker.hidden = true;
    this.button = makeButton("", label, () => this.picker.click());
    this.element = make("span", "file-choice", this.button, this.picker);
    this.picker.addEventListener("change", () => {
      const file = this.picker.files?.[0];
      if (file) {
        this.set(file.name, file);
        this.picker.value = "";
        this.element.dispatchEvent(new Event("input", { bubbles: true }));
      }
    });
  }

  /**
   * @param {string} name
   * @param {File | null} file
   */
  set(name, file = null) {
    this.name = name.replace(/^.*[/\\]/, "");
    this.file = file;
    this.button.replaceChildren(...(name ? [file ? "" : "Choose ", userText(this.name)] : [this.label]));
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

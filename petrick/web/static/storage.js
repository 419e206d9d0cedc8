// What the browser remembers between visits.

const PREFIX = "petrick:";

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key));
  } catch {
    return null;
  }
}

/** Null forgets. Returns false if the browser has no room, or keeps nothing. */
export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** The listener is told the key of whatever another tab remembers or forgets. */
export function watch(listener) {
  addEventListener("storage", ({ key }) => key && listener(key.slice(PREFIX.length)));
}

/** The form's settings in the page's address, after its `#`, so that a link holds a case and no server learns of it. */

export type Settings = Record<string, string>;

export const settingsInAddress = (): Settings => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export function keepInAddress(settings: Settings): void {
  // Colons and commas may stand in an address, and a range reads better with them.
  const text = String(new URLSearchParams(settings)).replace(/%3A|%2C/g, decodeURIComponent);
  history.replaceState(null, '', `#${text}`);
}

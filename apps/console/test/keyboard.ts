const MOST_STOPS = 150;

/** Works a page by its keyboard alone, and counts the presses that a mouse would have made clicks of. */
export function keyboardAt(page) {
  async function tabTo(control) {
    for (let stops = 0; stops < MOST_STOPS; stops++) {
      if (await control.evaluate((element) => element === document.activeElement)) return;
      const isBehind = await control.evaluate(
        (element) => element.compareDocumentPosition(document.activeElement) === Node.DOCUMENT_POSITION_FOLLOWING,
      );
      await page.keyboard.press(isBehind ? 'Shift+Tab' : 'Tab');
    }
    throw new Error(`The Tab key does not reach ${control}.`);
  }
  const keys = {
    clicks: 0,
    async press(control, key = 'Enter') {
      await control.and(page.locator(':not(:disabled, [aria-busy=true])')).waitFor();
      await tabTo(control);
      await page.keyboard.press(key);
      keys.clicks++;
    },
    async type(field, text) {
      await tabTo(field);
      await field.fill(text);
    },
    async select(field, label) {
      await tabTo(field);
      await field.selectOption({ label });
      keys.clicks++;
    },
    async attach(field, file) {
      await tabTo(field);
      await field.setInputFiles(file);
    },
    /** Takes the first that a combobox suggests. */
    async lookUp(field, text) {
      await keys.type(field, text);
      await keys.press(field);
    },
  };
  return keys;
}

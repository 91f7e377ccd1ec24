import { chromium } from 'playwright-core';
import { CHROMIUM } from './setting.js';

/** Headless, and with nothing of its own to fetch. */
export const openChromium = () =>
  chromium.launch({
    executablePath: CHROMIUM,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });

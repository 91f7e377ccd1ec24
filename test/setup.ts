import { beforeEach } from 'vitest';

// Many tests wait for a child process without yielding, and vitest fails a run whose worker is deaf for a minute.
beforeEach(() => new Promise((resolve) => setImmediate(resolve)));

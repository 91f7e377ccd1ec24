export function defineCheck(_: unknown): void {}
export function defineInit(_: unknown): void {}

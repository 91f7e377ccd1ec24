import { InvalidRangeError, type Rectangle } from '../../api/index.js';

export function intersection(a: Rectangle, b: Rectangle): Rectangle | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The smallest rectangle that holds both. */
export function enclosing(a: Rectangle | undefined, b: Rectangle): Rectangle {
  if (!a) return b;
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

export function rectangleOf({ x, y, width, height }: Rectangle): Rectangle {
  return { x, y, width, height };
}

export function sameRectangle(a: Rectangle, b: Rectangle): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

export function describeRectangle({ x, y, width, height }: Rectangle): string {
  return `${width}×${height} at (${x}, ${y})`;
}

export function requireRectangle(region: Rectangle): Rectangle {
  if (
    ![region?.x, region?.y, region?.width, region?.height].every(Number.isSafeInteger) ||
    region.width < 1 ||
    region.height < 1
  ) {
    throw new InvalidRangeError(
      `A region is { x, y, width, height } in whole pixels and not empty, unlike ${describeRectangle(region ?? {})}.`,
    );
  }
  return region;
}

/** The two halves of a rectangle, cut across its longer side, or between its rows if that is asked for and it has several. */
export function halve({ x, y, width, height }: Rectangle, byRows = false): [Rectangle, Rectangle] {
  const sideBySide = width > height && !(byRows && height > 1);
  const cut = Math.ceil((sideBySide ? width : height) / 2);
  return sideBySide
    ? [
        { x, y, width: cut, height },
        { x: x + cut, y, width: width - cut, height },
      ]
    : [
        { x, y, width, height: cut },
        { x, y: y + cut, width, height: height - cut },
      ];
}

import type { GridDescription } from '../../api/index.js';
import type { FileLayout } from '../model/tiff-writer.js';
import type { Disguise } from './disguise.js';
import { isDeclined, type Thrown } from './outcomes.js';

/** A grid as it went into a file. */
export interface FileContent {
  readonly grid: GridDescription;
  readonly layout: FileLayout;
}

/** One call that a case made. */
export interface Step {
  /** The variable that holds its result. */
  readonly name: string;
  /** An expression for the object that was called. */
  readonly target: string;
  readonly method: string;
  readonly args: readonly unknown[];
  /** Whether the object is the suite's own, so that the call is none of the vendor's. */
  readonly ours: boolean;
  /** The system of the coverage that was called, or that is the first argument. */
  readonly crs: string | undefined;
  /** What the first argument holds, if it is a file. */
  readonly file?: FileContent;
  /** Whether it was made only to stir the object up, and nothing looks at its result. */
  readonly meddling?: boolean;
  /** The form in which a law gave an argument, and the item of `supports.forms` that this needs. */
  readonly form?: { readonly name: string; readonly needs: string };
  /** The method of the factory from which its object comes. */
  readonly root: string;
  /** Its arguments as the implementation got them, and may have changed them. */
  given?: readonly unknown[];
  threw?: boolean;
}

/** What one case did, from which its report, its script and its picture are made. */
export class Trace {
  steps: Step[] = [];
  /** The expression that was looked at last, and the member that gave it. */
  last = 'factory';
  member = '';
  /** What each file of the case holds. */
  readonly files = new WeakMap<object, FileContent>();
  /** The last error that was taken for "no value". */
  swallowed: Thrown | undefined;
  /** The `Habit` of a law. */
  habit: object | undefined;
  disguise: Disguise | undefined;
  /** How many answers have come. While it grows, the case has not hung. */
  answers = 0;
  /** For how many milliseconds the implementation may give no answer. */
  timeout = Infinity;
  /** Set once the case has timed out, so that it stops calling. */
  abandoned = false;

  /** @param onStep - Told each call before it is made. It may throw to prevent it. */
  constructor(
    readonly edition: number,
    readonly onStep?: (step: Step, trace: Trace) => void | Promise<void>,
  ) {}

  /** Makes calls that only find out how to judge the case. Unless they fail, they are no part of its report. */
  async aside<Result>(calls: () => Promise<Result>): Promise<Result> {
    const { steps, last, member, swallowed, habit } = this;
    [this.steps, this.habit] = [[], undefined];
    const result = await calls().catch((error) => {
      if (isDeclined(error)) Object.assign(this, { steps, habit });
      throw error;
    });
    Object.assign(this, { steps, last, member, swallowed, habit });
    return result;
  }
}

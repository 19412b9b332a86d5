/** One table of the benchmark: a row for each measure and a column for each contender. */
export interface Suite {
  /** What `--suite` selects, and the name of the table's markers in the docs. */
  name: string;
  title: string;
  contenders: readonly string[];
  measures: readonly Measure[];
  /** Columns that follow the figures. */
  verdict?: Verdict;
  /** Measures one contender. It must throw if that contender gives a wrong answer. */
  run(run: Run): Promise<void>;
}

export interface Measure {
  /** What `--measure` selects. */
  name: string;
  title: string;
  /** `ms` and `B` are printed at a readable scale. Any other unit, such as `%`, is printed as it is. */
  unit: 'ms' | 'B' | (string & {});
  target?: Target;
}

/** What Rowdex's figure is held to. A ratio is the rival's figure over Rowdex's, so higher is better. */
export interface Target {
  /** The rival. By default it is the best peer of the run, which is never a floor. */
  against?: string;
  reach: { ratio: number } | { atMost: number };
  aim?: { ratio: number } | { atMost: number };
}

/** The median of a measure for a contender, if it was taken. */
export type Medians = (measure: string, contender: string) => number | undefined;

export interface Verdict {
  heads: readonly string[];
  /** The columns after those, which hold the figures to the project's goals. The manual leaves them out. */
  goals: readonly string[];
  cells(measure: Measure, medians: Medians, suite: Suite): string[];
}

/** What a suite is given to measure one contender. */
export interface Run {
  contender: string;
  /** The size of the data set: all the cities, unless `--rows` says otherwise. */
  rows: number;
  /** Whether any of these measures was asked for. */
  wants(...measures: string[]): boolean;
  /** Adds samples, of which the median is reported. Those of a measure not asked for are dropped. */
  record(measure: string, ...samples: number[]): void;
  /** Makes an empty browser profile on disk, which is removed when the benchmark ends. */
  newProfile(): string;
  /** Starts Chromium, on an empty profile by default, and loads a production build of `module` in a page. */
  visit<Module, Result = void>(
    module: URL,
    use: (page: Page<Module>) => Promise<Result>,
    profile?: string,
  ): Promise<Result>;
}

type Call<Module, Name extends keyof Module> = Extract<Module[Name], (...args: never[]) => unknown>;

export interface Page<Module> {
  /** Calls an export of the module inside the page. Arguments and result must be plain data. */
  call<Name extends keyof Module & string>(
    name: Name,
    ...args: Parameters<Call<Module, Name>>
  ): Promise<Awaited<ReturnType<Call<Module, Name>>>>;
  /** The bytes in use after a full garbage collection, array buffers included. */
  heapSize(): Promise<number>;
}
